namespace Lp.Reports.Charts;

/// <summary>Joins equal neighbours, so that a row of cells takes few shapes.</summary>
internal static class Runs
{
    public static IEnumerable<(int Start, int Length, T Value)> Of<T>(IReadOnlyList<T> cells)
        where T : IEquatable<T>
    {
        for (int start = 0, end = 1; end <= cells.Count; end++)
        {
            if (end < cells.Count && cells[end].Equals(cells[start]))
                continue;
            yield return (start, end - start, cells[start]);
            start = end;
        }
    }
}
