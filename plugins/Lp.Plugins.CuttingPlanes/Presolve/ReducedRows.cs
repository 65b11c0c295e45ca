using System.Runtime.InteropServices;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Writes a problem's rows as a domain leaves them: without fixed columns or sides that cannot bind, and as tight as they can be.
/// </summary>
internal sealed class ReducedRows
{
    private readonly IntegerProblem _problem;
    private readonly Domain _domain;
    private readonly int[] _placeOf;
    private readonly List<int> _columns = [];
    private readonly List<double> _values = [];

    public ReducedRows(IntegerProblem problem, Domain domain)
    {
        (_problem, _domain, _placeOf) = (problem, domain, new int[problem.ColumnCount]);
        Columns = [.. Enumerable.Range(0, problem.ColumnCount).Where(j => !domain.IsFixed(j))];
        for (var place = 0; place < Columns.Length; place++)
            _placeOf[Columns[place]] = place;
    }

    /// <summary>The columns that are left.</summary>
    public int[] Columns { get; }

    /// <summary>The rows that are left.</summary>
    public List<int> Kept { get; } = [];

    /// <summary>Their entries, a row to a column.</summary>
    public SparseMatrixBuilder Entries { get; } = new();

    public List<double> Lower { get; } = [];

    public List<double> Upper { get; } = [];

    /// <summary>Takes a row, or leaves it out if it cannot bind. Returns false if it cannot be met.</summary>
    public bool Add(int row)
    {
        var fixedPart = Gather(row);
        var (lower, upper) = (_problem.Model.RowLower[row] - fixedPart, _problem.Model.RowUpper[row] - fixedPart);
        var columns = CollectionsMarshal.AsSpan(_columns);
        var values = CollectionsMarshal.AsSpan(_values);
        var sums = RowSums.Of(columns, values, _domain.Lower, _domain.Upper);
        var tolerance = Tolerances.Infeasibility + (Tolerances.Summation * (sums.Size + Math.Abs(fixedPart)));
        if (sums.Minimum > upper + tolerance || sums.Maximum < lower - tolerance)
            return false;
        if (columns.IsEmpty)
            return true;
        if (Divisor(columns, values) is > 0 and var step)
            (lower, upper) = (step * Math.Ceiling((lower - tolerance) / step), step * Math.Floor((upper + tolerance) / step));
        if (lower > upper)
            return false;

        var (bindsBelow, bindsAbove) = (sums.Minimum < lower - Tolerances.Data, sums.Maximum > upper + Tolerances.Data);
        if (!bindsBelow && !bindsAbove)
            return true;

        // An equation stays one, since it may be what makes a continuous column whole.
        if (lower != upper && !bindsBelow)
            (lower, upper) = (double.NegativeInfinity, TightenCoefficients(1, upper, sums.Maximum));
        else if (lower != upper && !bindsAbove)
            (lower, upper) = (-TightenCoefficients(-1, -lower, -sums.Minimum), double.PositiveInfinity);

        for (var k = 0; k < columns.Length; k++)
            Entries.Add(_placeOf[columns[k]], values[k]);
        Entries.EndColumn();
        Kept.Add(row);
        Lower.Add(lower);
        Upper.Add(upper);
        return true;
    }

    /// <summary>Lists the row's entries in columns that are not fixed, and returns what the others add up to.</summary>
    private double Gather(int row)
    {
        _columns.Clear();
        _values.Clear();
        var columns = _problem.Rows.RowsOf(row);
        var values = _problem.Rows.ValuesOf(row);
        var sum = 0.0;
        for (var k = 0; k < columns.Length; k++)
        {
            if (_domain.IsFixed(columns[k]))
            {
                sum += values[k] * _domain.Lower[columns[k]];
            }
            else if (values[k] != 0)
            {
                _columns.Add(columns[k]);
                _values.Add(values[k]);
            }
        }

        return sum;
    }

    /// <summary>The number of which the row's activity is always a multiple, or zero if there is none.</summary>
    private double Divisor(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        if (!_problem.IsWholeRow(columns, values))
            return 0;
        var divisor = 0.0;
        foreach (var value in values)
        {
            for (var rest = Math.Abs(value); rest != 0 && divisor != 1;)
                (divisor, rest) = (rest, divisor % rest);
        }

        return divisor;
    }

    /// <summary>
    /// In <c>sign a'x &lt;= side</c>, one step of a whole column away from its worst bound need only make up the row's greatest excess.
    /// A larger coefficient allows no more whole points, but more fractional ones. Returns the new side.
    /// </summary>
    private double TightenCoefficients(int sign, double side, double greatest)
    {
        var excess = greatest - side;
        for (var k = 0; k < _columns.Count && excess > 1e-3 && Math.Abs(greatest) < 1e9; k++)
        {
            var (j, entry) = (_columns[k], sign * _values[k]);
            if (!_problem.IsWhole[j] || Math.Abs(entry) <= excess * (1 + 1e-6))
                continue;
            var tighter = Math.CopySign(excess, entry);
            side -= (entry - tighter) * (entry > 0 ? _domain.Upper[j] : _domain.Lower[j]);
            _values[k] = sign * tighter;
        }

        return side;
    }
}
