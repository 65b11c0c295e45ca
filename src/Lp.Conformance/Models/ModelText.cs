namespace Lp.Conformance;

/// <summary>Writes a small model on one line, for a failure's reason.</summary>
internal static class ModelText
{
    public static string Of(Model model)
    {
        var sheet = Sheet.Of(model);
        var constant = model.ObjectiveConstant == 0 ? "" : $" + {model.ObjectiveConstant}";
        string[] parts =
        [
            $"{(model.Sense == ObjectiveSense.Maximize ? "max" : "min")} {Sum(model.Costs)}{constant}",
            .. sheet.Rows.Select(row => Bounded(row.Lower, Sum(row.Entries), row.Upper)),
            .. sheet.Columns.Select((column, j) => Bounded(column.Lower, $"x{j}", column.Upper) + (column.IsInteger ? " integer" : "")),
        ];
        return string.Join("; ", parts).Replace("+ -", "- ", StringComparison.Ordinal);
    }

    private static string Sum(IEnumerable<double> factors) => string.Join(" + ", factors
        .Select((factor, j) => factor switch { 0 => null, 1 => $"x{j}", -1 => $"-x{j}", _ => $"{factor} x{j}" })
        .OfType<string>()
        .DefaultIfEmpty("0"));

    private static string Bounded(double lower, string what, double upper) => (double.IsFinite(lower), double.IsFinite(upper)) switch
    {
        (true, true) => lower == upper ? $"{what} = {lower}" : $"{lower} <= {what} <= {upper}",
        (true, false) => $"{what} >= {lower}",
        (false, true) => $"{what} <= {upper}",
        _ => $"{what} free",
    };
}
