namespace Lp;

/// <summary>What a pricer or a separator added to a model. In the solution's vectors these follow the model's own, in this order.</summary>
public sealed class GeneratedParts
{
    internal GeneratedParts(IEnumerable<GeneratedColumn> columns, IEnumerable<GeneratedRow> rows) =>
        (Columns, Rows) = ([.. columns], [.. rows]);

    /// <summary>The generated columns.</summary>
    public ImmutableArray<GeneratedColumn> Columns { get; }

    /// <summary>The generated rows.</summary>
    public ImmutableArray<GeneratedRow> Rows { get; }

    internal IEnumerable<string> ColumnNames => Columns.Select(column => column.Name);

    internal IEnumerable<string> RowNames => Rows.Select(row => row.Name);

    /// <summary>The model as generated, to which the solution belongs. Its own columns keep their kinds.</summary>
    /// <param name="start">The model that was given to the solve.</param>
    /// <exception cref="ArgumentException">An entry lies outside that model.</exception>
    public Model AddTo(Model start)
    {
        ArgumentNullException.ThrowIfNull(start);
        var matrix = Join(start.Matrix, SparseEntries.Matrix(Columns.Select(column => column.Entries), start.RowCount));
        if (!Rows.IsEmpty)
            matrix = Join(matrix.Transpose(), SparseEntries.Matrix(Rows.Select(row => row.Entries), matrix.ColumnCount)).Transpose();
        return new Model(matrix)
        {
            Name = start.Name,
            Sense = start.Sense,
            ObjectiveConstant = start.ObjectiveConstant,
            Costs = [.. start.Costs, .. Columns.Select(column => column.Cost)],
            ColumnLower = [.. start.ColumnLower, .. Columns.Select(_ => 0.0)],
            ColumnUpper = [.. start.ColumnUpper, .. Columns.Select(_ => double.PositiveInfinity)],
            RowLower = [.. start.RowLower, .. Rows.Select(row => row.Lower)],
            RowUpper = [.. start.RowUpper, .. Rows.Select(row => row.Upper)],
            ColumnKinds = start.ColumnKinds.IsEmpty ? [] : [.. start.ColumnKinds, .. Columns.Select(_ => ColumnKind.Continuous)],
            ColumnNames = [.. Enumerable.Range(0, start.ColumnCount).Select(start.ColumnName), .. ColumnNames],
            RowNames = [.. Enumerable.Range(0, start.RowCount).Select(start.RowName), .. RowNames],
            NonlinearParts = start.NonlinearParts,
        };
    }

    private static SparseMatrix Join(SparseMatrix left, SparseMatrix right) => new(
        left.RowCount,
        [.. left.Starts, .. right.Starts.Skip(1).Select(start => start + left.NonzeroCount)],
        [.. left.Rows, .. right.Rows],
        [.. left.Values, .. right.Values]);
}
