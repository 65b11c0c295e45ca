namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// The point to cut off, with the rows that cuts are made from: the problem's and then the earlier cuts. Variables are the columns and
/// then the rows' activities, so that any weighted sum of rows is an equation in them, however roughly the weights were computed.
/// </summary>
internal sealed class CutPoint
{
    private readonly IReadOnlyList<Cut> _cuts;

    public CutPoint(IntegerProblem problem, Domain domain, IReadOnlyList<Cut> cuts, ReadOnlySpan<double> point)
    {
        (Problem, _cuts, ColumnCount) = (problem, cuts, problem.ColumnCount);
        var rows = new double[RowCount = problem.RowCount + cuts.Count];
        Values = [.. point, .. rows];
        Lower = [.. domain.Lower, .. problem.Model.RowLower, .. cuts.Select(_ => double.NegativeInfinity)];
        Upper = [.. domain.Upper, .. problem.Model.RowUpper, .. cuts.Select(cut => cut.Upper)];
        IsWhole = [.. problem.IsWhole, .. new bool[RowCount]];
        for (var i = 0; i < RowCount; i++)
        {
            var v = ColumnCount + i;
            Values[v] = i < problem.RowCount ? problem.Rows.Dot(i, point) : cuts[i - problem.RowCount].At(point);
            if (IsWhole[v] = problem.IsWholeRow(ColumnsOf(i), EntriesOf(i)))
                (Lower[v], Upper[v]) = (Math.Ceiling(Lower[v] - Tolerances.Data), Math.Floor(Upper[v] + Tolerances.Data));
        }
    }

    public IntegerProblem Problem { get; }

    public int ColumnCount { get; }

    public int RowCount { get; }

    public double[] Values { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public bool[] IsWhole { get; }

    public ReadOnlySpan<int> ColumnsOf(int row) =>
        row < Problem.RowCount ? Problem.Rows.RowsOf(row) : _cuts[row - Problem.RowCount].Columns;

    public ReadOnlySpan<double> EntriesOf(int row) =>
        row < Problem.RowCount ? Problem.Rows.ValuesOf(row) : _cuts[row - Problem.RowCount].Values;

    public bool IsBinary(int variable) => IsWhole[variable] && Lower[variable] == 0 && Upper[variable] == 1;

    /// <summary>How far a variable is from its nearer bound.</summary>
    public double Slack(int variable) => Math.Max(0, Math.Min(Values[variable] - Lower[variable], Upper[variable] - Values[variable]));

    /// <summary>Adds a multiple of the equation <c>a'x - activity = 0</c> of a row.</summary>
    public void AddRow(SparseSum equation, int row, double weight)
    {
        equation.Add(ColumnsOf(row), EntriesOf(row), weight);
        equation.Add(ColumnCount + row, -weight);
    }
}
