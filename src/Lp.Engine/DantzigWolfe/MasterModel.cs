using Lp.Engine.Pricing;

namespace Lp.Engine.DantzigWolfe;

/// <summary>
/// The master before any column is generated. Its rows are the linking rows and a convexity row for each group. Its columns
/// are the master's own, and then two artificial ones for each linking row: the first adds to it, the second takes from it.
/// </summary>
internal static class MasterModel
{
    /// <param name="own">The linking rows and the master's own columns.</param>
    /// <param name="factory">The groups and their origins.</param>
    public static Model Build(Model own, GeneratorFactory factory)
    {
        var matrix = new SparseMatrixBuilder();
        for (var j = 0; j < own.ColumnCount; j++)
        {
            matrix.Add(own.Matrix.RowsOf(j), own.Matrix.ValuesOf(j));
            matrix.EndColumn();
        }

        var artificials = 2 * own.RowCount;
        for (var k = 0; k < artificials; k++)
        {
            matrix.Add(k / 2, k % 2 == 0 ? 1 : -1);
            matrix.EndColumn();
        }

        return new Model(matrix.Build(own.RowCount + factory.GroupCount))
        {
            Costs = [.. own.Costs, .. new double[artificials]],
            ColumnLower = [.. own.ColumnLower, .. new double[artificials]],
            ColumnUpper = [.. own.ColumnUpper, .. Enumerable.Repeat(double.PositiveInfinity, artificials)],
            RowLower = RowBounds(own.RowLower),
            RowUpper = RowBounds(own.RowUpper),
        };

        ImmutableArray<double> RowBounds(ImmutableArray<double> sides) =>
            [.. sides.Select((side, i) => side - factory.OriginActivities[i]), .. Enumerable.Repeat(1.0, factory.GroupCount)];
    }
}
