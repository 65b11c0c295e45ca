namespace Lp.Engine.DantzigWolfe;

/// <summary>
/// The master before any column is generated, with the costs of phase 1. Its rows are the linking rows and a convexity row for
/// each group. Its columns are the master's own, and then an artificial one for each finite side of a linking row.
/// </summary>
internal static class MasterModel
{
    /// <summary>The limits on an artificial column's cost, which keep it far from the simplex's tolerances.</summary>
    private const double LeastPenalty = 1e-2, GreatestPenalty = 1e4;

    /// <param name="own">The linking rows and the master's own columns.</param>
    /// <param name="factory">The groups and their origins.</param>
    /// <param name="priceScales">The weight of each row's violation, so that phase 1 does not depend on the rows' units.</param>
    public static Model ForPhaseOne(Model own, ColumnFactory factory, double[] priceScales)
    {
        var matrix = new SparseMatrixBuilder();
        for (var j = 0; j < own.ColumnCount; j++)
        {
            matrix.Add(own.Matrix.RowsOf(j), own.Matrix.ValuesOf(j));
            matrix.EndColumn();
        }

        var penalties = new List<double>();
        for (var i = 0; i < own.RowCount; i++)
        {
            AddArtificial(i, own.RowLower[i], 1);
            AddArtificial(i, own.RowUpper[i], -1);
        }

        return new Model(matrix.Build(own.RowCount + factory.GroupCount))
        {
            Costs = [.. new double[own.ColumnCount], .. penalties],
            ColumnLower = [.. own.ColumnLower, .. new double[penalties.Count]],
            ColumnUpper = [.. own.ColumnUpper, .. Enumerable.Repeat(double.PositiveInfinity, penalties.Count)],
            RowLower = RowBounds(own.RowLower),
            RowUpper = RowBounds(own.RowUpper),
        };

        void AddArtificial(int row, double side, double entry)
        {
            if (double.IsInfinity(side))
                return;
            matrix.Add(row, entry);
            matrix.EndColumn();
            penalties.Add(Math.Clamp(priceScales[row], LeastPenalty, GreatestPenalty));
        }

        ImmutableArray<double> RowBounds(ImmutableArray<double> sides) =>
            [.. sides.Select((side, i) => side - factory.OriginActivities[i]), .. Enumerable.Repeat(1.0, factory.GroupCount)];
    }
}
