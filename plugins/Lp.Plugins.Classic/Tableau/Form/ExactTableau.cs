using Lp.Common;

namespace Lp.Plugins.Classic;

/// <summary>
/// The equations solved for a basis, and the reduced costs. A row of costs reads <c>-z + sum d x = value</c>, so its value is the
/// objective's negative. A pivot that is interrupted changes nothing.
/// </summary>
internal sealed class ExactTableau(
    List<TableauVariable> variables, List<ExactRow> rows, List<int> basis, ExactRow costs, TableauBudget budget)
{
    private List<ExactRow> _rows = rows;

    public IReadOnlyList<TableauVariable> Variables => variables;

    public IReadOnlyList<ExactRow> Rows => _rows;

    /// <summary>Each row's basic variable.</summary>
    public IReadOnlyList<int> Basis => basis;

    public ExactRow Costs { get; private set; } = costs;

    /// <summary>The reduced costs of a start's own objective w, while there is one.</summary>
    public ExactRow? Penalty { get; private set; }

    /// <summary>Whether the objective is z + M w, and not w alone.</summary>
    public bool IsBigM { get; private set; }

    /// <summary>The slack of the artificial constraint. It comes with M, so its column is also the values' M part.</summary>
    public int? BoundingSlack { get; private set; }

    public TableauBudget Budget => budget;

    public IEnumerable<int> RowIndices => Enumerable.Range(0, _rows.Count);

    /// <summary>The variables that may be chosen to enter. An artificial is one only when it costs M.</summary>
    public IEnumerable<int> Eligible => Enumerable.Range(0, variables.Count).Where(j => IsBigM || !variables[j].IsArtificial);

    public IEnumerable<int> Nonbasic => Eligible.Except(basis);

    public IEnumerable<int> RowsOfArtificials => RowIndices.Where(i => variables[basis[i]].IsArtificial);

    public BigMNumber ValueOf(ExactRow row) => new(row[ExactRow.Value], BoundingSlack is { } slack ? row[slack] : default);

    public int RowOf(int variable) => basis.IndexOf(variable);

    public ExactRow SumOf(IEnumerable<int> rowIndices) => rowIndices.Aggregate(Ones([]), (sum, i) => sum.Plus(_rows[i]));

    public void Pivot(int row, int column)
    {
        var unit = _rows[row].WithUnit(column);
        var (next, bits) = (new List<ExactRow>(_rows.Count), 0L);
        for (var i = 0; i < _rows.Count; i++)
        {
            next.Add(i == row ? unit : _rows[i].Without(column, unit));
            TableauBudget.CheckMemory(bits += next[i].Bits);
        }

        (Costs, Penalty) = (Costs.Without(column, unit), Penalty?.Without(column, unit));
        (_rows, basis[row]) = (next, column);
    }

    /// <summary>Makes w the sum of some variables.</summary>
    public void Penalise(IEnumerable<int> columns, bool isBigM = false) =>
        (Penalty, IsBigM) = (RowIndices.Aggregate(Ones(columns), (sum, i) => sum.Without(basis[i], _rows[i])), isBigM);

    public void DropPenalty() => (Penalty, IsBigM) = (null, false);

    /// <summary>Subtracts one new artificial from the left of some rows, and returns it.</summary>
    public int AddArtificial(IReadOnlyCollection<int> rowIndices)
    {
        var term = Ones([variables.Count]).Negated();
        _rows = [.. _rows.Select((row, i) => rowIndices.Contains(i) ? row.Plus(term) : row)];
        variables.Add(new("art_all", TableauVariableKind.Artificial));
        return variables.Count - 1;
    }

    /// <summary>Adds the row that holds the sum of the nonbasic variables to M, and returns it.</summary>
    public int AddBoundingRow()
    {
        _rows.Add(Ones([.. Nonbasic, variables.Count]));
        basis.Add(variables.Count);
        BoundingSlack = variables.Count;
        variables.Add(new("slack_M", TableauVariableKind.Slack));
        return _rows.Count - 1;
    }

    /// <summary>The number that stands in for M: the least from zero up at which no value that grows with M is negative.</summary>
    public Rational LeastM() => BoundingSlack is { } slack
        ? _rows.Where(row => row.Sign(slack) > 0).Select(row => -row.Ratio(ExactRow.Value, slack)).Append(0).Max()
        : 0;

    /// <summary>The basic solution, at <see cref="LeastM"/>.</summary>
    public Rational[] Values()
    {
        var (values, m) = (new Rational[variables.Count], LeastM());
        foreach (var i in RowIndices)
            values[basis[i]] = ValueOf(_rows[i]).At(m);
        return values;
    }

    /// <summary>The change of all variables when some nonbasic ones each rise by 1.</summary>
    public Rational[] Direction(IReadOnlyCollection<int> rising)
    {
        var change = new Rational[variables.Count];
        foreach (var column in rising)
            change[column] = 1;
        foreach (var i in RowIndices)
            change[basis[i]] = -_rows[i].Sum(rising);
        return change;
    }

    private ExactRow Ones(IEnumerable<int> columns) => ExactRow.Of([.. columns.Select(column => (column, (Rational)1))], budget);
}
