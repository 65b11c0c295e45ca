namespace Lp.Cli;

/// <summary>An inspection for people.</summary>
internal static class InspectionText
{
    public static void Write(TextWriter writer, Inspection inspection)
    {
        writer.WriteLine($"{Terminal.Printable(inspection.Name)}: {inspection.Sense}");
        Line("rows", $"{inspection.Rows}");
        Line("columns", $"{inspection.Columns}" + (inspection.Integers > 0 ? $", of which {inspection.Integers} integer" : ""));
        var quadratic = inspection.QuadraticTerms > 0 ? $", and {inspection.QuadraticTerms} quadratic terms" : "";
        Line("nonzeros", $"{inspection.Nonzeros}{quadratic}");
        foreach (var range in inspection.Ranges)
            Line(range.Name, range.IsEmpty ? "all zero or infinite" : $"{range.Least:0.0e+00} to {range.Greatest:0.0e+00}");

        var search = inspection.SearchTime is { } time ? $" in {time.TotalSeconds:F3} s" : "";
        if (inspection.Blocks is { } facts)
        {
            Line("blocks", $"{facts.Blocks}, {facts.Source}{search}" + (facts.Score is { } score ? $", score {score:F3}" : ""));
            Line("each block", $"rows {Range(facts.Rows)}, columns {Range(facts.Columns)}");
            Line("links", $"rows {facts.LinkingRows}, columns {facts.LinkingColumns}");
            Line("master", $"rows {facts.MasterRows}, columns {facts.MasterColumns}");
        }
        else
        {
            Line("blocks", $"none found{search}");
        }

        Line("auto", inspection.Choice.Reason!);

        void Line(string label, string value) => writer.WriteLine($"  {label,-11} {value}");
    }

    private static string Range((int Least, int Greatest) sizes) =>
        sizes.Least == sizes.Greatest ? $"{sizes.Least}" : $"{sizes.Least} to {sizes.Greatest}";
}
