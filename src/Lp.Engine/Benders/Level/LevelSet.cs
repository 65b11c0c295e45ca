namespace Lp.Engine.Benders;

/// <summary>
/// The first-stage points that meet the bounds, rows and feasibility cuts, and whose cost by the optimality cuts is at most a level.
/// Every choice of one cut from each group is a side of this set, so the sides are found as they are needed.
/// </summary>
internal sealed class LevelSet(Model first, int groups)
{
    /// <summary>The relative violation of a row, bound or feasibility cut that is let pass: far less than a simplex would notice.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>The share of the gain by which a projection may miss its level. It grows with the sides tried.</summary>
    private const double LeastSlack = 0.005;
    private const double MostSlack = 0.5;

    /// <summary>The sides that a projection may add for each column, before it is given up.</summary>
    private const int SidesPerColumn = 30;

    /// <summary>A projection may take this many multiplications, which is about a second. Its factors are dense.</summary>
    private const double MostWork = 2e9;

    private readonly SparseMatrix _rows = first.Matrix.Transpose();

    /// <summary>The centre's projection on the set whose level is a gain below its objective, or null if none is found.</summary>
    public Projection? Project(double[] centre, IReadOnlyList<Cut> cuts, double objective, double gain, CancellationToken cancellation)
    {
        var projection = new Projection(centre);
        for (var (sides, work) = (0, 0.0); sides <= SidesPerColumn * (1 + centre.Length) && work <= MostWork; sides++)
        {
            cancellation.ThrowIfCancellationRequested();
            var slack = gain * Math.Min(MostSlack, LeastSlack * Math.Pow(1 + (sides / (1.0 + centre.Length)), 2));
            if ((FirstStageSide(projection.Point) ?? CutSide(projection.Point, cuts, objective - gain, slack)) is not { } side)
                return projection;
            if (!projection.Add(side))
                return null;
            work += (4.0 * centre.Length * projection.Active.Count) + _rows.NonzeroCount;
        }

        return null;
    }

    private static void AddTo(double[] normal, double factor, ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        for (var k = 0; k < columns.Length; k++)
            normal[columns[k]] += factor * values[k];
    }

    private static HalfSpace Sum(double[] normal, double limit, IReadOnlyList<Cut> cuts, int[] chosen)
    {
        foreach (var k in chosen)
        {
            cuts[k].Gradient.AddTo(normal, 1);
            limit -= cuts[k].Constant;
        }

        return new HalfSpace(normal, limit, chosen);
    }

    /// <summary>The bound or row that a point violates most, if any.</summary>
    private HalfSpace? FirstStageSide(double[] point)
    {
        var (worst, found) = (0.0, (Index: -1, Sign: 0.0, Bound: 0.0));
        void Consider(int index, double value, double lower, double upper)
        {
            var excess = Math.Max(lower - value, value - upper);
            if (excess > worst && excess > Tolerance * Math.Max(1, Math.Abs(value)))
                (worst, found) = (excess, value > upper ? (index, 1, upper) : (index, -1, lower));
        }

        for (var j = 0; j < point.Length; j++)
            Consider(j, point[j], first.ColumnLower[j], first.ColumnUpper[j]);
        for (var i = 0; i < first.RowCount; i++)
            Consider(point.Length + i, _rows.Dot(i, point), first.RowLower[i], first.RowUpper[i]);
        if (found.Index < 0)
            return null;

        var (normal, row) = (new double[point.Length], found.Index - point.Length);
        AddTo(normal, found.Sign, row < 0 ? [found.Index] : _rows.RowsOf(row), row < 0 ? [1] : _rows.ValuesOf(row));
        return new HalfSpace(normal, found.Sign * found.Bound, []);
    }

    /// <summary>A feasibility cut that a point violates, or else the groups' highest cuts there if they exceed the level.</summary>
    private HalfSpace? CutSide(double[] point, IReadOnlyList<Cut> cuts, double level, double slack)
    {
        var (highest, chosen) = (new double[groups], new int[groups]);
        Array.Fill(highest, double.NegativeInfinity);
        var (worst, violated) = (0.0, -1);
        for (var k = 0; k < cuts.Count; k++)
        {
            var value = cuts[k].At(point);
            if (cuts[k].Group is { } group)
                (highest[group], chosen[group]) = value > highest[group] ? (value, k) : (highest[group], chosen[group]);
            else if (value > worst && value > Tolerance * Math.Max(1, Math.Abs(cuts[k].Constant)))
                (worst, violated) = (value, k);
        }

        return violated >= 0 ? Sum(new double[point.Length], 0, cuts, [violated])
            : first.ObjectiveAt(point) + highest.Sum() > level + slack ? Sum([.. first.Costs], level, cuts, chosen)
            : null;
    }
}
