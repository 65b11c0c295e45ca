using Lp.Reports.Pages;
using static Lp.Reports.Pages.Figures;

namespace Lp.Reports.Parametric;

/// <summary>A parametric analysis's page: the value function or the regions, drawn and listed.</summary>
internal static class ParametricPage
{
    private const int ListedParts = 500;

    public static Markup Of(string modelName, ParametricRequest request, ParametricResult result)
    {
        var words = new ParametricWords(result);
        var directions = request.SecondDirection is { } second
            ? $"t1 ({Rates(request.Direction)}) + t2 ({Rates(second)})"
            : $"t ({Rates(request.Direction)})";
        var count = words.IsPlane ? Count(result.Regions.Length, "region") : Count(result.Pieces.Length, "piece");
        var rest = Page.Caption(result.Pieces.Length + result.Regions.Length > ListedParts ? $"The first {ListedParts} of {count}." : "");
        return Page.Of(
            Short(modelName, 120),
            Page.Badge(count, Tone.First),
            $"{(request.Moves == ParametricData.Costs ? "Costs" : "Right-hand sides")} + {directions}",
            words.IsPlane
                ? [RegionPlot.Of(result), Page.Section("Values and solutions", isWide: true, Regions(result, words), rest)]
                : [.. ValuePlot.Of(result), Page.Section("Pieces", isWide: true, Pieces(result, words), rest)]);
    }

    private static string Rates(IReadOnlyDictionary<string, double> direction) =>
        Short(string.Join(", ", direction.Select(rate => $"{rate.Key}: {Number(rate.Value)}")), 200);

    private static Markup Pieces(ParametricResult result, ParametricWords words) => Page.Table(
        ["From", "To", "Value", "Solution"],
        result.Pieces.Take(ListedParts).Select((piece, k) => new object[]
        {
            ParametricWords.Place(piece.From), ParametricWords.Place(piece.To), words.Value(piece.Value, piece.Status),
            words.Solution(piece.Status, piece.Solution, k > 0 ? result.Pieces[k - 1].Solution : []),
        }),
        isProse: true);

    private static Markup Regions(ParametricResult result, ParametricWords words) => Page.Table(
        ["Region", "Where", "Value", "Solution"],
        result.Regions.Take(ListedParts).Select((region, k) => new object[]
        {
            k + 1, words.Sides(region), words.Value(region.Value, region.Status),
            words.Solution(region.Status, region.Solution, k > 0 ? result.Regions[k - 1].Solution : []),
        }),
        isProse: true);
}
