namespace Lp.Plugins.CuttingPlanes;

/// <summary>A minimisation with continuous and integer columns, and what every part of a search wants to know of it.</summary>
internal sealed class IntegerProblem
{
    public IntegerProblem(Model model, Origin origin)
    {
        (Model, Origin, Rows) = (model, origin, model.Matrix.Transpose());
        Integers = [.. Enumerable.Range(0, model.ColumnKinds.Length).Where(j => model.ColumnKinds[j] == ColumnKind.Integer)];
        IsWhole = new bool[ColumnCount];
        Array.ForEach(Integers, j => IsWhole[j] = true);
        for (var i = 0; i < RowCount; i++)
            FindImpliedInteger(i);
        Grid = new ObjectiveGrid(model, IsWhole);

        (DownLocks, UpLocks) = (new int[ColumnCount], new int[ColumnCount]);
        for (var j = 0; j < ColumnCount; j++)
            CountLocks(j);
    }

    public Model Model { get; }

    public Origin Origin { get; }

    /// <summary>The transposed matrix: its column i is row i.</summary>
    public SparseMatrix Rows { get; }

    /// <summary>The columns that must be made whole.</summary>
    public int[] Integers { get; }

    /// <summary>Whether a column is whole in every feasible point, by its kind or because an equation makes it so.</summary>
    public bool[] IsWhole { get; }

    public ObjectiveGrid Grid { get; }

    /// <summary>For each column, the rows that lowering it could break.</summary>
    public int[] DownLocks { get; }

    /// <summary>For each column, the rows that raising it could break.</summary>
    public int[] UpLocks { get; }

    public int RowCount => Model.RowCount;

    public int ColumnCount => Model.ColumnCount;

    /// <summary>Whether a row's activity is whole in every feasible point.</summary>
    public bool IsWholeRow(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        for (var k = 0; k < columns.Length; k++)
        {
            if (!IsWhole[columns[k]] || values[k] != Math.Round(values[k]))
                return false;
        }

        return true;
    }

    private void FindImpliedInteger(int row)
    {
        if (Model.RowLower[row] != Model.RowUpper[row])
            return;
        var columns = Rows.RowsOf(row);
        var values = Rows.ValuesOf(row);
        var only = -1;
        for (var k = 0; k < columns.Length; k++)
        {
            if (IsWhole[columns[k]] || values[k] == 0)
                continue;
            if (only >= 0)
                return;
            only = k;
        }

        if (only < 0 || !double.IsInteger(Model.RowLower[row] / values[only]))
            return;
        foreach (var value in values)
        {
            if (!double.IsInteger(value / values[only]))
                return;
        }

        IsWhole[columns[only]] = true;
    }

    private void CountLocks(int column)
    {
        var rows = Model.Matrix.RowsOf(column);
        var values = Model.Matrix.ValuesOf(column);
        for (var k = 0; k < rows.Length; k++)
        {
            if (values[k] == 0)
                continue;
            var (below, above) = (double.IsFinite(Model.RowLower[rows[k]]) ? 1 : 0, double.IsFinite(Model.RowUpper[rows[k]]) ? 1 : 0);
            DownLocks[column] += values[k] > 0 ? below : above;
            UpLocks[column] += values[k] > 0 ? above : below;
        }
    }
}
