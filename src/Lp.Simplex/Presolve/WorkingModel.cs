namespace Lp.Simplex.Presolve;

/// <summary>
/// The minimisation that the rules reduce. Rows and columns keep their original numbers. Every edit goes through here, which keeps the
/// activities current and puts what it touched on the worklists.
/// </summary>
internal sealed class WorkingModel
{
    private readonly Interval[] _rowBounds;
    private readonly Interval[] _columnBounds;
    private readonly Activity[] _activities;
    private readonly bool[] _rowRemoved;
    private readonly bool[] _columnRemoved;

    public WorkingModel(Model model)
    {
        (RowCount, ColumnCount) = (model.RowCount, model.ColumnCount);
        Matrix = new LinkedMatrix(model.Matrix);
        Costs = new double[ColumnCount];
        (_rowBounds, _columnBounds, _activities) = (new Interval[RowCount], new Interval[ColumnCount], new Activity[RowCount]);
        (_rowRemoved, _columnRemoved) = (new bool[RowCount], new bool[ColumnCount]);
        (ChangedRows, ChangedColumns) = (new Worklist(RowCount), new Worklist(ColumnCount));
        for (var j = 0; j < ColumnCount; j++)
        {
            Costs[j] = model.Sense == ObjectiveSense.Maximize ? -model.Costs[j] : model.Costs[j];
            _columnBounds[j] = new Interval(model.ColumnLower[j], model.ColumnUpper[j]);
        }

        for (var i = 0; i < RowCount; i++)
        {
            _rowBounds[i] = new Interval(model.RowLower[i], model.RowUpper[i]);
            SumActivity(i);
        }
    }

    public int RowCount { get; }

    public int ColumnCount { get; }

    public LinkedMatrix Matrix { get; }

    public double[] Costs { get; }

    /// <summary>The objective of what has been removed.</summary>
    public double Constant { get; set; }

    /// <summary>The number of rows and columns removed.</summary>
    public int Removed { get; private set; }

    public Worklist ChangedRows { get; }

    public Worklist ChangedColumns { get; }

    /// <summary>The reductions so far, in order.</summary>
    public List<IReduction> Reductions { get; } = [];

    public bool HasRow(int row) => !_rowRemoved[row];

    public bool HasColumn(int column) => !_columnRemoved[column];

    public Interval RowBounds(int row) => _rowBounds[row];

    public Interval ColumnBounds(int column) => _columnBounds[column];

    public ref readonly Activity ActivityOf(int row)
    {
        if (_activities[row].IsWorn)
            SumActivity(row);
        return ref _activities[row];
    }

    public void SetRowBounds(int row, Interval bounds)
    {
        var old = _rowBounds[row];
        _rowBounds[row] = bounds;
        ChangedRows.Add(row);
        if (double.IsFinite(old.Lower) == double.IsFinite(bounds.Lower) && double.IsFinite(old.Upper) == double.IsFinite(bounds.Upper))
            return;
        foreach (var entry in Matrix.Row(row))
            ChangedColumns.Add(entry.Index);
    }

    public void SetColumnBounds(int column, Interval bounds)
    {
        foreach (var entry in Matrix.Column(column))
        {
            _activities[entry.Index].Count(entry.Value * _columnBounds[column], -1);
            _activities[entry.Index].Count(entry.Value * bounds, 1);
            ChangedRows.Add(entry.Index);
        }

        _columnBounds[column] = bounds;
        ChangedColumns.Add(column);
    }

    /// <summary>Moves a constant out of a row, to the other side of its bounds.</summary>
    public void ShiftRow(int row, double constant)
    {
        var (lower, upper) = _rowBounds[row];
        SetRowBounds(row, new Interval(Sum(lower, -constant), Sum(upper, -constant)));
    }

    public void AddToCost(int column, double amount)
    {
        Costs[column] = Sum(Costs[column], amount);
        ChangedColumns.Add(column);
    }

    public void AddToEntry(int row, int column, double amount)
    {
        var place = Matrix.Find(row, column);
        var value = amount;
        if (place < 0)
        {
            Matrix.Add(row, column, value);
        }
        else
        {
            var old = Matrix.Row(row)[place].Value;
            if ((value = Sum(old, amount)) == 0)
            {
                RemoveEntry(row, place);
                return;
            }

            _activities[row].Count(old * _columnBounds[column], -1);
            Matrix.Set(row, place, value);
        }

        _activities[row].Count(value * _columnBounds[column], 1);
        ChangedRows.Add(row);
        ChangedColumns.Add(column);
    }

    public void RemoveEntry(int row, int place)
    {
        var entry = Matrix.Row(row)[place];
        _activities[row].Count(entry.Value * _columnBounds[entry.Index], -1);
        Matrix.Remove(row, place);
        ChangedRows.Add(row);
        ChangedColumns.Add(entry.Index);
    }

    public void RemoveRow(int row)
    {
        for (var place = Matrix.Row(row).Length - 1; place >= 0; place--)
        {
            ChangedColumns.Add(Matrix.Row(row)[place].Index);
            Matrix.Remove(row, place);
        }

        _rowRemoved[row] = true;
        Removed++;
    }

    public void RemoveColumn(int column)
    {
        while (Matrix.Column(column) is [.., var last])
            RemoveEntry(last.Index, last.Twin);
        _columnRemoved[column] = true;
        Removed++;
    }

    /// <summary>A sum in which cancellation gives an exact zero, not the noise that later rules would take for data.</summary>
    private static double Sum(double a, double b) => Math.Abs(a + b) <= Tolerances.Cancellation * Math.Abs(b) ? 0 : a + b;

    private void SumActivity(int row)
    {
        var activity = default(Activity);
        foreach (var entry in Matrix.Row(row))
            activity.Count(entry.Value * _columnBounds[entry.Index], 1);
        _activities[row] = activity;
    }
}
