namespace Lp.Simplex;

/// <summary>
/// The computational form: minimise <c>c'x</c> subject to <c>Ax + s = 0</c> and bounds on x and s. Each row has one logical s, the
/// negative of its activity, so an equation, an inequality and a range differ only in that logical's bounds.
/// Variables are numbered with the columns first. The matrix is stored scaled.
/// </summary>
internal sealed class ScaledProblem
{
    private readonly bool _scaling;
    private ProblemVariable[] _variables = [];
    private int _nonzerosWhenScaled;

    public ScaledProblem(Model model, bool scaling)
    {
        _scaling = scaling;
        Sign = model.Sign();
        Constant = model.ObjectiveConstant;
        Matrix = new ColumnMatrix(0);
        Buffers.Ensure(ref _variables, model.RowCount + model.ColumnCount);
        AppendLogicals(model.RowLower.AsSpan(), model.RowUpper.AsSpan());
        AddColumns(model.Matrix, model.Costs.AsSpan(), model.ColumnLower.AsSpan(), model.ColumnUpper.AsSpan());
    }

    public ColumnMatrix Matrix { get; }

    /// <summary>-1 when the user maximises, and otherwise 1.</summary>
    public double Sign { get; }

    public double Constant { get; }

    public int RowCount => Matrix.RowCount;

    public int ColumnCount => Matrix.ColumnCount;

    public Span<ProblemVariable> Variables => _variables.AsSpan(0, ColumnCount + RowCount);

    public Span<ProblemVariable> Columns => _variables.AsSpan(0, ColumnCount);

    public Span<ProblemVariable> Logicals => _variables.AsSpan(ColumnCount, RowCount);

    /// <summary>Scales afresh when the matrix has doubled since it was last scaled, as a master does that starts almost empty.</summary>
    public void RescaleIfGrown()
    {
        if (!_scaling || Matrix.NonzeroCount <= 2L * _nonzerosWhenScaled)
            return;
        _nonzerosWhenScaled = Matrix.NonzeroCount;
        Scaling.Apply(Matrix, Columns, Logicals);
    }

    public void AddColumns(SparseMatrix entries, ReadOnlySpan<double> costs, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        var first = ColumnCount;
        Buffers.Ensure(ref _variables, Variables.Length + costs.Length);
        Logicals.CopyTo(_variables.AsSpan(first + costs.Length));
        Matrix.AppendColumns(entries);
        var logicals = Logicals;
        for (var k = 0; k < costs.Length; k++)
        {
            var scale = 1.0;
            if (_nonzerosWhenScaled > 0)
            {
                var rows = Matrix.RowsOf(first + k);
                var values = Matrix.ValuesOf(first + k);
                for (var e = 0; e < rows.Length; e++)
                    values[e] /= logicals[rows[e]].Scale;
                scale = 1 / Scaling.NearestPowerOfTwo(DenseKernels.MaxAbs(values));
                foreach (ref var value in values)
                    value *= scale;
            }

            _variables[first + k] = new ProblemVariable
            {
                Cost = Sign * costs[k],
                Lower = lower[k],
                Upper = upper[k],
                Scale = scale,
                Weight = 1,
                Status = Math.Abs(upper[k]) < Math.Abs(lower[k]) ? BasisStatus.AtUpper : BasisStatus.AtLower,
            };
        }
    }

    public void AddRows(SparseMatrix transposed, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        var first = RowCount;
        AppendLogicals(lower, upper);
        var scaled = new SparseMatrixBuilder();
        var columns = Columns;
        for (var k = 0; k < lower.Length; k++)
        {
            var indices = transposed.RowsOf(k);
            var values = transposed.ValuesOf(k);
            var largest = 0.0;
            for (var e = 0; e < indices.Length; e++)
                largest = Math.Max(largest, Math.Abs(values[e] * columns[indices[e]].Scale));
            var scale = Logicals[first + k].Scale = _nonzerosWhenScaled > 0 ? Scaling.NearestPowerOfTwo(largest) : 1;
            for (var e = 0; e < indices.Length; e++)
                scaled.Add(indices[e], values[e] * columns[indices[e]].Scale / scale);
            scaled.EndColumn();
        }

        Matrix.Insert(scaled.Build(ColumnCount).Transpose(), first);
    }

    public void SetEntries(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        SortedDictionary<(int Column, int Row), double>? added = null;
        for (var k = 0; k < rows.Length; k++)
        {
            var value = values[k] * Columns[columns[k]].Scale / Logicals[rows[k]].Scale;
            if (Matrix.RowsOf(columns[k]).IndexOf(rows[k]) is >= 0 and var place)
                Matrix.ValuesOf(columns[k])[place] = value;
            else
                (added ??= [])[(columns[k], rows[k])] = value;
        }

        if (values.Contains(0))
            Matrix.Remove([], []);
        if (added is null)
            return;

        var entries = new SparseMatrixBuilder();
        foreach (var ((column, row), value) in added)
        {
            while (entries.ColumnCount < column)
                entries.EndColumn();
            entries.Add(row, value);
        }

        while (entries.ColumnCount < ColumnCount)
            entries.EndColumn();
        Matrix.Insert(entries.Build(RowCount), firstRow: 0);
    }

    /// <summary>Removes the variables <c>first + indices[k]</c>. A logical takes its row with it.</summary>
    public void Remove(int first, ReadOnlySpan<int> indices)
    {
        var removed = new bool[Variables.Length];
        foreach (var index in indices)
            removed[first + index] = true;
        for (int v = 0, kept = 0; v < removed.Length; v++)
        {
            if (!removed[v])
                _variables[kept++] = _variables[v];
        }

        Matrix.Remove(removed.AsSpan(ColumnCount), removed.AsSpan(0, ColumnCount));
    }

    private void AppendLogicals(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        var first = Variables.Length;
        Buffers.Ensure(ref _variables, first + lower.Length);
        for (var k = 0; k < lower.Length; k++)
            _variables[first + k] = new() { Lower = -upper[k], Upper = -lower[k], Scale = 1, Weight = 1, Status = BasisStatus.Basic };
        Matrix.AppendEmptyRows(lower.Length);
    }
}
