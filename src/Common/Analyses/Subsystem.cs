namespace Lp;

/// <summary>Some bounds of a model as a model of their own: their rows and columns, the columns in those rows, and no costs.</summary>
internal sealed class Subsystem
{
    private readonly int[] _rows;
    private readonly int[] _columns;

    public Subsystem(Model whole, IReadOnlyCollection<ConflictBound> bounds)
    {
        _rows = [.. bounds.Where(bound => bound.IsRow).Select(bound => bound.Index).Distinct().Order()];
        var bounded = bounds.Where(bound => !bound.IsRow).Select(bound => bound.Index).ToHashSet();
        var matrix = Slice(whole.Matrix, _rows, bounded, out _columns);
        Model = new Model(matrix)
        {
            Name = whole.Name,
            Costs = [.. new double[_columns.Length]],
            RowLower = Side(bounds, isRow: true, isUpper: false),
            RowUpper = Side(bounds, isRow: true, isUpper: true),
            ColumnLower = Side(bounds, isRow: false, isUpper: false),
            ColumnUpper = Side(bounds, isRow: false, isUpper: true),
            RowNames = [.. _rows.Select(whole.RowName)],
            ColumnNames = [.. _columns.Select(whole.ColumnName)],
        };
    }

    public Model Model { get; }

    /// <summary>A bound as a model has it, which may be infinite.</summary>
    public static ConflictBound BoundOf(Model model, bool isRow, int index, bool isUpper) => isRow
        ? new(isRow, index, model.RowName(index), isUpper, isUpper ? model.RowUpper[index] : model.RowLower[index])
        : new(isRow, index, model.ColumnName(index), isUpper, isUpper ? model.ColumnUpper[index] : model.ColumnLower[index]);

    /// <summary>The row or column of <see cref="Model"/> that has this bound of the whole.</summary>
    public int PlaceOf(ConflictBound bound) => Array.BinarySearch(bound.IsRow ? _rows : _columns, bound.Index);

    /// <summary>A bound of <see cref="Model"/> as a bound of the whole.</summary>
    public ConflictBound InWhole(ConflictBound bound) => bound with { Index = (bound.IsRow ? _rows : _columns)[bound.Index] };

    private static SparseMatrix Slice(SparseMatrix whole, int[] rows, HashSet<int> bounded, out int[] columns)
    {
        var places = new int[whole.RowCount];
        Array.Fill(places, -1);
        for (var place = 0; place < rows.Length; place++)
            places[rows[place]] = place;

        var (matrix, kept) = (new SparseMatrixBuilder(), new List<int>());
        for (var j = 0; j < whole.ColumnCount; j++)
        {
            var isKept = bounded.Contains(j);
            for (var k = whole.Starts[j]; k < whole.Starts[j + 1]; k++)
            {
                if (places[whole.Rows[k]] < 0)
                    continue;
                matrix.Add(places[whole.Rows[k]], whole.Values[k]);
                isKept = true;
            }

            if (!isKept)
                continue;
            matrix.EndColumn();
            kept.Add(j);
        }

        columns = [.. kept];
        return matrix.Build(rows.Length);
    }

    private ImmutableArray<double> Side(IEnumerable<ConflictBound> bounds, bool isRow, bool isUpper)
    {
        var side = new double[(isRow ? _rows : _columns).Length];
        Array.Fill(side, isUpper ? double.PositiveInfinity : double.NegativeInfinity);
        foreach (var bound in bounds.Where(bound => bound.IsRow == isRow && bound.IsUpper == isUpper))
            side[PlaceOf(bound)] = bound.Value;
        return [.. side];
    }
}
