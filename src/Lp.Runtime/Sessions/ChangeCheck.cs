using Lp.Workers;

namespace Lp.Runtime;

/// <summary>Keeps from every plugin's session the numbers that no model may hold, and says where they are.</summary>
internal static class ChangeCheck
{
    /// <exception cref="ArgumentException">A cost is not finite, or a bound is NaN or infinite on the wrong side.</exception>
    public static void Numbers(SessionChange change, int rowCount, int columnCount)
    {
        switch (change)
        {
            case SessionChange.SetCosts set:
                Check(set.Costs, 0, "cost of column", k => set.Columns[k]);
                break;
            case SessionChange.SetColumnBounds set:
                CheckBounds(set.Lower, set.Upper, "column", k => set.Columns[k]);
                break;
            case SessionChange.SetRowBounds set:
                CheckBounds(set.Lower, set.Upper, "row", k => set.Rows[k]);
                break;
            case SessionChange.AddColumns add:
                Check(add.Costs, 0, "cost of column", k => columnCount + k);
                CheckBounds(add.Lower, add.Upper, "column", k => columnCount + k);
                break;
            case SessionChange.AddRows add:
                CheckBounds(add.Lower, add.Upper, "row", k => rowCount + k);
                break;
        }
    }

    private static void CheckBounds(double[] lower, double[] upper, string noun, Func<int, int> numberOf)
    {
        Check(lower, double.NegativeInfinity, $"lower bound of {noun}", numberOf);
        Check(upper, double.PositiveInfinity, $"upper bound of {noun}", numberOf);
    }

    private static void Check(double[] values, double allowed, string what, Func<int, int> numberOf)
    {
        for (var k = 0; k < values.Length; k++)
        {
            if (!double.IsFinite(values[k]) && values[k] != allowed)
                throw new ArgumentException(FormattableString.Invariant($"The {what} {numberOf(k)} cannot be {values[k]}."));
        }
    }
}
