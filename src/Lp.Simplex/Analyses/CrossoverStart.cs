namespace Lp.Simplex;

/// <summary>
/// Guesses the basis of an optimum. Variables between their bounds come first, and then those without a reduced cost. Each is taken if
/// it and all before it can be matched to rows of their own, which is independence as far as the pattern shows. The factorization
/// replaces any that the numbers make dependent.
/// </summary>
internal sealed class CrossoverStart(ColumnMatrix matrix)
{
    /// <summary>The mark of a row from which no free row can be reached. That stays so, which keeps the failed searches linear.</summary>
    private const int Closed = int.MaxValue;

    private readonly int[] _owners = [.. Enumerable.Repeat(-1, matrix.RowCount)];
    private readonly int[] _marks = new int[matrix.RowCount];
    private readonly int[] _parents = new int[matrix.RowCount];
    private readonly List<int> _reached = [];

    /// <summary>Sets the stored statuses. A row that no candidate is matched to keeps its logical.</summary>
    public static void Choose(ScaledProblem problem, CrossoverPoint point)
    {
        var start = new CrossoverStart(problem.Matrix);
        foreach (var variable in Candidates(problem, point))
            start.Match(variable);

        var variables = problem.Variables;
        foreach (ref var variable in variables)
            variable.Status = BasisStatus.AtLower;
        for (var i = 0; i < problem.RowCount; i++)
            variables[start._owners[i] >= 0 ? start._owners[i] : problem.ColumnCount + i].Status = BasisStatus.Basic;
    }

    private static IEnumerable<int> Candidates(ScaledProblem problem, CrossoverPoint point)
    {
        int Length(int v) => v < problem.ColumnCount ? problem.Matrix.RowsOf(v).Length : 0;
        var all = Enumerable.Range(0, problem.Variables.Length).Where(v => problem.Variables[v].Lower < problem.Variables[v].Upper);
        var inside = all.Where(v => point.Room[v] > 0).OrderBy(v => Math.Abs(point.ReducedCosts[v]) / point.Room[v]).ThenBy(Length);
        return inside.Concat(all.Where(v => point.Room[v] == 0 && point.ReducedCosts[v] == 0).OrderBy(Length));
    }

    /// <summary>Searches breadth first for a chain of owners that can each move to another row, the last to a free one.</summary>
    private void Match(int variable)
    {
        _reached.Clear();
        var free = Reach(variable, parent: -1, mark: variable + 1);
        for (var next = 0; free < 0 && next < _reached.Count; next++)
            free = Reach(_owners[_reached[next]], _reached[next], variable + 1);

        if (free < 0)
            _reached.ForEach(row => _marks[row] = Closed);
        for (var row = free; row >= 0; row = _parents[row])
            _owners[row] = _parents[row] < 0 ? variable : _owners[_parents[row]];
    }

    /// <summary>Visits a variable's rows, and returns the free one with the largest entry, or -1.</summary>
    private int Reach(int variable, int parent, int mark)
    {
        var isColumn = variable < matrix.ColumnCount;
        ReadOnlySpan<int> rows = isColumn ? matrix.RowsOf(variable) : [variable - matrix.ColumnCount];
        var (free, largest) = (-1, 0.0);
        for (var k = 0; k < rows.Length; k++)
        {
            var (row, size) = (rows[k], isColumn ? Math.Abs(matrix.ValuesOf(variable)[k]) : 1);
            if (_marks[row] == mark || _marks[row] == Closed)
                continue;
            (_marks[row], _parents[row]) = (mark, parent);
            if (_owners[row] >= 0)
                _reached.Add(row);
            else if (size > largest)
                (free, largest) = (row, size);
        }

        return free;
    }
}
