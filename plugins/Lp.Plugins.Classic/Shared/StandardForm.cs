using System.Runtime.InteropServices;

namespace Lp.Plugins.Classic;

/// <summary>
/// A model as <c>min c'z</c> with <c>[A -I] z = 0</c> and <c>lower &lt;= z &lt;= upper</c>, scaled. The variables are the columns, then
/// each row's activity as its logical, and then any artificials. The logicals give the rows full rank, and the reduced cost of a row's
/// logical is that row's dual. The form also turns a method's findings into the model's answer.
/// </summary>
internal sealed class StandardForm
{
    private readonly List<int> _starts = [0], _rows = [];
    private readonly List<double> _entries = [], _scales = [];

    public StandardForm(Model model, bool isScaled = true)
    {
        (Model, RowCount, ColumnCount) = (model, model.RowCount, model.ColumnCount);
        var (rowFactors, columnFactors) = Equilibration.Of(model.Matrix, isScaled);
        for (var j = 0; j < ColumnCount; j++)
        {
            for (var k = model.Matrix.Starts[j]; k < model.Matrix.Starts[j + 1]; k++)
                AddEntry(model.Matrix.Rows[k], model.Matrix.Values[k] * rowFactors[model.Matrix.Rows[k]] * columnFactors[j]);
            EndVariable(model.Sign() * model.Costs[j], model.ColumnLower[j], model.ColumnUpper[j], columnFactors[j]);
        }

        for (var i = 0; i < RowCount; i++)
        {
            AddEntry(i, -1);
            EndVariable(0, model.RowLower[i], model.RowUpper[i], 1 / rowFactors[i]);
        }
    }

    public Model Model { get; }

    public int RowCount { get; }

    public int ColumnCount { get; }

    /// <summary>The number of columns and logicals, which is also the first artificial.</summary>
    public int OwnCount => ColumnCount + RowCount;

    public int VariableCount => _scales.Count;

    public List<double> Costs { get; } = [];

    public List<double> Lower { get; } = [];

    public List<double> Upper { get; } = [];

    /// <summary>What one unit of a variable is in the model's units.</summary>
    public double Scale(int variable) => _scales[variable];

    public ReadOnlySpan<int> RowsOf(int variable) => CollectionsMarshal.AsSpan(_rows)[_starts[variable].._starts[variable + 1]];

    public ReadOnlySpan<double> EntriesOf(int variable) => CollectionsMarshal.AsSpan(_entries)[_starts[variable].._starts[variable + 1]];

    public double Dot(int variable, ReadOnlySpan<double> byRow)
    {
        var rows = RowsOf(variable);
        var entries = EntriesOf(variable);
        var sum = 0.0;
        for (var k = 0; k < rows.Length; k++)
            sum += entries[k] * byRow[rows[k]];
        return sum;
    }

    /// <summary>Adds a multiple of a variable's column to a vector.</summary>
    public void AddTo(Span<double> byRow, int variable, double multiple)
    {
        var rows = RowsOf(variable);
        var entries = EntriesOf(variable);
        for (var k = 0; k < rows.Length; k++)
            byRow[rows[k]] += multiple * entries[k];
    }

    /// <summary>Adds a nonnegative variable without cost, and returns its number.</summary>
    public int AddArtificial(ReadOnlySpan<int> rows, ReadOnlySpan<double> entries)
    {
        for (var k = 0; k < rows.Length; k++)
            AddEntry(rows[k], entries[k]);
        EndVariable(0, 0, double.PositiveInfinity, 1);
        return VariableCount - 1;
    }

    public void RemoveArtificials()
    {
        CollectionsMarshal.SetCount(_starts, OwnCount + 1);
        CollectionsMarshal.SetCount(_rows, _starts[^1]);
        CollectionsMarshal.SetCount(_entries, _starts[^1]);
        foreach (var list in new[] { _scales, Costs, Lower, Upper })
            CollectionsMarshal.SetCount(list, OwnCount);
    }

    /// <summary>The model's columns at a point or along a direction.</summary>
    public double[] Columns(ReadOnlySpan<double> values)
    {
        var columns = new double[ColumnCount];
        for (var j = 0; j < columns.Length; j++)
            columns[j] = values[j] * _scales[j];
        return columns;
    }

    /// <summary>The model's objective at a point.</summary>
    public double Objective(ReadOnlySpan<double> values) => Model.ObjectiveAt(Columns(values));

    /// <summary>The sum of a point's bound violations and artificials, in the model's units.</summary>
    public double Infeasibility(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        for (var j = 0; j < values.Length; j++)
            sum += _scales[j] * Math.Max(0, j < OwnCount ? Math.Max(Lower[j] - values[j], values[j] - Upper[j]) : values[j]);
        return sum;
    }

    public Solution Optimal(ReadOnlySpan<double> values, ReadOnlySpan<double> duals) =>
        Answers.Optimal(Model, Columns(values), Rows(duals));

    /// <summary>From the duals of a phase 1 that ends above zero.</summary>
    public Solution Infeasible(ReadOnlySpan<double> duals) => Answers.Infeasible(Rows(duals));

    public Solution Unbounded(ReadOnlySpan<double> values, ReadOnlySpan<double> ray) => Answers.Unbounded(Columns(values), Columns(ray));

    public Solution Stopped(SolveStatus status, ReadOnlySpan<double> values) => Answers.Stopped(Model, status, Columns(values));

    /// <summary>Multipliers of the model's own rows.</summary>
    public double[] Rows(ReadOnlySpan<double> multipliers)
    {
        var rows = new double[RowCount];
        for (var i = 0; i < rows.Length; i++)
            rows[i] = multipliers[i] / _scales[ColumnCount + i];
        return rows;
    }

    private void AddEntry(int row, double entry)
    {
        if (entry == 0)
            return;
        _rows.Add(row);
        _entries.Add(entry);
    }

    private void EndVariable(double cost, double lower, double upper, double scale)
    {
        _starts.Add(_rows.Count);
        _scales.Add(scale);
        Costs.Add(cost * scale);
        Lower.Add(lower / scale);
        Upper.Add(upper / scale);
    }
}
