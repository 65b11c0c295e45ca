using Lp.Simplex;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>The linear program that encloses a convex model, kept warm: the lifted rows, and then the cuts that are still of use.</summary>
internal sealed class OuterRelaxation : IDisposable
{
    /// <summary>
    /// The simplex measures a violation against the row's activity, or against 1. So that it sees the small ones, a tangent's side moves
    /// into the fixed column, which brings its activity near zero, and its terms are scaled up to this. It is then met to about 12 digits.
    /// </summary>
    private const double LargestTerm = 131072;

    /// <summary>
    /// A cut leaves after it has been slack in this many solves that each raised the bound, so no point can come back for ever.
    /// </summary>
    private const int SlackAge = 10;

    private readonly IntegerProblem _problem;
    private readonly Effort _effort;
    private readonly IPivotObserver? _observer;
    private readonly List<Cut> _cuts = [];
    private readonly List<(TangentCut? Tangent, double Factor)> _sources = [];
    private readonly double[] _lower;
    private readonly double[] _upper;
    private double _lastObjective = double.NegativeInfinity;

    public OuterRelaxation(IntegerProblem problem, Effort effort)
    {
        (_problem, _effort, _observer) = (problem, effort, effort.Watch(problem.Origin));
        (_lower, _upper) = ([.. problem.Model.ColumnLower], [.. problem.Model.ColumnUpper]);
        Session = new SimplexSession(problem.Model with { ColumnKinds = [] });
    }

    public SimplexSession Session { get; private set; }

    /// <summary>The cuts, in the order of their rows.</summary>
    public IReadOnlyList<Cut> Cuts => _cuts;

    public ReadOnlySpan<double> Lower => _lower;

    public ReadOnlySpan<double> Upper => _upper;

    public SolveStatus Solve()
    {
        var status = Attempt();
        if (status == SolveStatus.Failed)
        {
            Session.Dispose();
            Session = new SimplexSession(_problem.Model with { ColumnKinds = [], ColumnLower = [.. _lower], ColumnUpper = [.. _upper] });
            Session.AddCuts(_cuts);
            status = Attempt();
        }

        if (status == SolveStatus.Optimal)
            Age();
        return status;
    }

    public void SetBounds(int[] columns, double[] lower, double[] upper)
    {
        foreach (var j in columns)
            (_lower[j], _upper[j]) = (lower[j], upper[j]);
        Session.SetColumnBounds(columns, Array.ConvertAll(columns, j => lower[j]), Array.ConvertAll(columns, j => upper[j]));
    }

    public void Add(List<TangentCut> tangents, double objective)
    {
        tangents.ForEach(tangent => _effort.Added(tangent.Cut, _problem.Origin, objective));
        var sources = tangents.ConvertAll(tangent => (Tangent: (TangentCut?)tangent, Factor: MagnificationOf(tangent.Cut)));
        Append(sources.ConvertAll(source => Magnified(source.Tangent!.Cut, source.Factor)), sources);
    }

    public void Add(List<Cut> cuts, double objective)
    {
        cuts.ForEach(cut => _effort.Added(cut, _problem.Origin, objective));
        Append(cuts, new (TangentCut?, double)[cuts.Count]);
    }

    /// <summary>The tangents to which the last solve's duals or Farkas multipliers give weight.</summary>
    public List<(TangentCut Cut, double Weight)> Weigh(double[] multipliers) =>
    [
        .. _sources.Select((source, k) => (Cut: source.Tangent!, Weight: -source.Factor * multipliers[_problem.RowCount + k]))
            .Where(entry => entry is { Cut: not null, Weight: > 0 }),
    ];

    public void Dispose() => Session.Dispose();

    private double MagnificationOf(Cut cut)
    {
        var size = Math.Abs(cut.Upper);
        for (var k = 0; k < cut.Columns.Length && !Session.Values.IsEmpty; k++)
            size = Math.Max(size, Math.Abs(cut.Values[k] * Session.Values[cut.Columns[k]]));
        return Math.ScaleB(1, Math.ILogB(LargestTerm / Math.Max(1, size)));
    }

    private Cut Magnified(Cut cut, double factor) =>
        new(cut.Family, [.. cut.Columns, _problem.ColumnCount - 1], [.. cut.Values.Append(-cut.Upper).Select(value => factor * value)], 0);

    private SolveStatus Attempt()
    {
        var status = Session.Solve(_effort.Left(_observer));
        _effort.Iterations += Session.Iterations;
        return status;
    }

    private void Age()
    {
        var hasRisen = Session.Objective > _lastObjective + (1e-9 * (1 + Math.Abs(Session.Objective)));
        _lastObjective = Session.Objective;
        var rows = Session.SaveBasis().Rows;
        for (var k = 0; k < _cuts.Count; k++)
            _cuts[k].Age = rows[_problem.RowCount + k] != BasisStatus.Basic ? 0 : _cuts[k].Age + (hasRisen ? 1 : 0);
    }

    private void Append(List<Cut> cuts, IEnumerable<(TangentCut?, double)> sources)
    {
        // A few slack cuts cost little, and a tree finds a use for many of them again.
        var spare = _cuts.Count - 100 - (3 * _problem.ColumnCount);
        var slack = Enumerable.Range(0, _cuts.Count).Where(k => _cuts[k].Age >= SlackAge);
        int[] old = [.. slack.OrderByDescending(k => _cuts[k].Age).Take(spare).Order()];
        Session.RemoveRows(Array.ConvertAll(old, k => _problem.RowCount + k));
        for (var k = old.Length - 1; k >= 0; k--)
        {
            _cuts.RemoveAt(old[k]);
            _sources.RemoveAt(old[k]);
        }

        _cuts.AddRange(cuts);
        _sources.AddRange(sources);
        Session.AddCuts(cuts);
    }
}
