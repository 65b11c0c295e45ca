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
        if (!words.IsPlane)
        {
            TextTable.Write(writer, Pieces(result, words), holdsWords: column => column >= 3);
            return;
        }

        foreach (var line in Regions(result, words))
            writer.WriteLine(Terminal.Printable(line));
    }

    private static List<string[]> Pieces(ParametricResult result, ParametricWords words)
    {
        List<string[]> lines = [["t from", "to", "value at 'to'", "value", "solution"]];
        foreach (var (k, piece) in result.Pieces.Index())
        {
            var end = double.IsFinite(piece.To) ? (piece.Value ?? result.Pieces[k + 1].Value)?.At(piece.To) : null;
            var solution = words.Solution(piece.Status, piece.Solution, k > 0 ? result.Pieces[k - 1].Solution : []);
            var atEnd = end is { } value ? Place(value) : "";
            lines.Add([Place(piece.From), Place(piece.To), atEnd, words.Value(piece.Value, piece.Status), solution]);
        }

        return lines;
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
