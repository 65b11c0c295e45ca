namespace Lp;

/// <summary>Counts as messages give them.</summary>
internal static class Counts
{
    /// <summary>A number with its noun, in the singular or plural.</summary>
    public static string Of(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>The size of a model.</summary>
    public static string OfModel(long rows, long columns, long nonzeros) =>
        $"{Of(rows, "row")}, {Of(columns, "column")}, {Of(nonzeros, "nonzero")}";
}
