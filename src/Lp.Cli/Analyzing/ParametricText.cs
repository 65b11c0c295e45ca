using Lp.Formats;
using Lp.Reports.Parametric;
using static Lp.Reports.Parametric.ParametricWords;

namespace Lp.Cli;

/// <summary>A parametric analysis for people: a table of the pieces, or a paragraph for each region.</summary>
internal static class ParametricText
{
    public static void Write(TextWriter writer, SolveSummary summary, ParametricResult result)
    {
        SummaryText.Write(writer, summary);
        writer.WriteLine();
        var words = new ParametricWords(result);
        foreach (var line in words.IsPlane ? Regions(result, words) : Pieces(result, words))
            writer.WriteLine(Terminal.Printable(line.TrimEnd()));
    }

    private static IEnumerable<string> Pieces(ParametricResult result, ParametricWords words)
    {
        List<string[]> lines = [["t from", "to", "value at 'to'", "value", "solution"]];
        foreach (var (k, piece) in result.Pieces.Index())
        {
            var end = double.IsFinite(piece.To) ? (piece.Value ?? result.Pieces[k + 1].Value)?.At(piece.To) : null;
            var solution = words.Solution(piece.Status, piece.Solution, k > 0 ? result.Pieces[k - 1].Solution : []);
            var atEnd = end is { } value ? Place(value) : "";
            lines.Add([Place(piece.From), Place(piece.To), atEnd, words.Value(piece.Value, piece.Status), solution]);
        }

        int[] widths = [.. Enumerable.Range(0, 4).Select(k => lines.Max(line => line[k].Length)), 0];
        string Padded(string cell, int k) => k < 3 ? cell.PadLeft(widths[k]) : cell.PadRight(widths[k]);
        return lines.Select(line => string.Join("  ", line.Select(Padded)));
    }

    private static IEnumerable<string> Regions(ParametricResult result, ParametricWords words)
    {
        foreach (var (k, region) in result.Regions.Index())
        {
            yield return $"region {k + 1}: {words.Sides(region)}";
            yield return $"  value     {words.Value(region.Value, region.Status)}";
            if (region.Value is not null)
                yield return $"  solution  {words.Solution(region.Status, region.Solution, k > 0 ? result.Regions[k - 1].Solution : [])}";
        }

        yield return result.Elsewhere is { } status
            ? $"{(result.Regions.IsEmpty ? "Everywhere" : "Elsewhere")} the model is {Word(status)}."
            : "The regions cover the plane.";
    }
}
