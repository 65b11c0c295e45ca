namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// The least and the greatest activity that the columns' bounds allow a row: a sum of the finite terms, and a count of the rest.
/// </summary>
internal struct RowSums
{
    public double Least;
    public double Most;
    public int LeastInfinite;
    public int MostInfinite;

    /// <summary>The most that one column can move the activity.</summary>
    public double Reach;

    /// <summary>The largest finite term.</summary>
    public double Size;

    public bool IsQueued;

    public readonly double Minimum => LeastInfinite > 0 ? double.NegativeInfinity : Least;

    public readonly double Maximum => MostInfinite > 0 ? double.PositiveInfinity : Most;

    public static RowSums Of(ReadOnlySpan<int> columns, ReadOnlySpan<double> entries, double[] lower, double[] upper)
    {
        var sums = default(RowSums);
        for (var k = 0; k < columns.Length; k++)
        {
            if (entries[k] == 0)
                continue;
            var (a, b) = (entries[k] * lower[columns[k]], entries[k] * upper[columns[k]]);
            var (least, most) = (double.MinNative(a, b), double.MaxNative(a, b));
            sums.Reach = double.MaxNative(sums.Reach, most - least);
            if (least == double.NegativeInfinity)
                (sums.LeastInfinite, least) = (sums.LeastInfinite + 1, 0);
            if (most == double.PositiveInfinity)
                (sums.MostInfinite, most) = (sums.MostInfinite + 1, 0);
            (sums.Least, sums.Most) = (sums.Least + least, sums.Most + most);
            sums.Size = double.MaxNative(sums.Size, double.MaxNative(Math.Abs(least), Math.Abs(most)));
        }

        return sums;
    }

    /// <summary>Follows one column's bound from an old value to a new one.</summary>
    public void Shift(bool isMost, double entry, double from, double to)
    {
        var (wasFinite, isFinite) = (double.IsFinite(from), double.IsFinite(to));
        var change = entry * ((isFinite ? to : 0) - (wasFinite ? from : 0));
        var infinite = entry == 0 ? 0 : (wasFinite ? 1 : 0) - (isFinite ? 1 : 0);
        if (isMost)
            (Most, MostInfinite) = (Most + change, MostInfinite + infinite);
        else
            (Least, LeastInfinite) = (Least + change, LeastInfinite + infinite);
    }

    /// <summary>
    /// Whether the greatest activity is near the row's lower side, or the least near its upper, for a column to be bounded.
    /// </summary>
    public readonly bool MayTighten(bool isMost, double side) => double.IsFinite(side) && (isMost
        ? MostInfinite <= 1 && (MostInfinite == 1 || Most - side < Reach)
        : LeastInfinite <= 1 && (LeastInfinite == 1 || side - Least < Reach));
}
