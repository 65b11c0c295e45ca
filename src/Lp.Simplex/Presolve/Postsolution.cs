namespace Lp.Simplex.Presolve;

/// <summary>
/// A solution of the minimisation on its way back through the reductions. A removed row starts basic with a zero dual.
/// The same steps restore proofs: Farkas multipliers are duals for zero costs, and a ray is a point for zero bounds.
/// </summary>
internal sealed class Postsolution
{
    public Postsolution(int rowCount, int columnCount)
    {
        (Values, ReducedCosts, Duals) = (new double[columnCount], new double[columnCount], new double[rowCount]);
        (Columns, Rows) = (new BasisStatus[columnCount], new BasisStatus[rowCount]);
        Buffers.Fill(Columns, BasisStatus.Basic);
        Buffers.Fill(Rows, BasisStatus.Basic);
    }

    /// <summary>0 when restoring Farkas multipliers.</summary>
    public double CostWeight { get; init; } = 1;

    public bool IsRay { get; init; }

    public double[] Values { get; }

    public double[] ReducedCosts { get; }

    public double[] Duals { get; }

    public BasisStatus[] Columns { get; }

    public BasisStatus[] Rows { get; }

    public static BasisStatus At(bool upper) => upper ? BasisStatus.AtUpper : BasisStatus.AtLower;

    /// <summary>The side of a nonbasic row or column. Where the bounds are equal, only the multiplier's sign can tell.</summary>
    public static bool IsAtUpper(BasisStatus status, double multiplier, bool boundsAreEqual) =>
        boundsAreEqual ? multiplier < 0 : status == BasisStatus.AtUpper;

    public static double Dot(ReadOnlySpan<Entry> entries, double[] vector)
    {
        var sum = 0.0;
        foreach (var entry in entries)
            sum += entry.Value * vector[entry.Index];
        return sum;
    }

    /// <summary>Bounds as they apply to the values: for a ray, the finite ones are zero.</summary>
    public Interval Effective(Interval bounds) =>
        IsRay ? new Interval(double.IsFinite(bounds.Lower) ? 0 : bounds.Lower, double.IsFinite(bounds.Upper) ? 0 : bounds.Upper) : bounds;

    /// <summary>Makes a column nonbasic at the bound asked for, or at its other one, or at zero when it has neither.</summary>
    public void Place(int column, Interval bounds, bool upper)
    {
        if (double.IsInfinity(bounds.Side(upper)))
            upper = !upper;
        var value = Effective(bounds).Side(upper);
        (Values[column], Columns[column]) = double.IsFinite(value) ? (value, At(upper)) : (0, BasisStatus.Free);
    }
}
