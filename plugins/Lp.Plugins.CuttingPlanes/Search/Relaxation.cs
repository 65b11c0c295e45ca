using Lp.Simplex;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>How a solve of the relaxation ended.</summary>
internal enum Verdict
{
    Solved,

    /// <summary>It is infeasible, or cannot beat the incumbent.</summary>
    Hopeless,

    /// <summary>A limit ended it. Its bound still holds.</summary>
    Stopped,
    Unbounded,

    /// <summary>Rounding kept the simplex from a verdict, even from a fresh start.</summary>
    Failed,
}

/// <summary>The linear relaxation of a problem with its cuts, kept warm, and with the bounds that the domain now has.</summary>
internal sealed class Relaxation(IntegerProblem problem, Domain domain, Effort effort, Incumbent incumbent) : IDisposable
{
    /// <summary>With this many columns a row, the first solve is quicker by sifting than on the whole.</summary>
    private const int WideRatio = 20;

    private readonly IPivotObserver? _observer = effort.Watch(problem.Origin);
    private readonly List<Cut> _cuts = [];
    private int[] _columns = [];
    private double[] _lower = [];
    private double[] _upper = [];
    private bool _isCold = true;

    public SimplexSession Session { get; private set; } = new(problem.Model with { ColumnKinds = [] });

    /// <summary>The cuts, in the order of their rows, which follow the problem's own.</summary>
    public IReadOnlyList<Cut> Cuts => _cuts;

    /// <summary>
    /// Whether continuous columns follow the domain too. Below the root the rows imply their bounds, which would only add degeneracy.
    /// </summary>
    public bool FollowsAllBounds { get; set; } = true;

    /// <summary>What the last solve proved.</summary>
    public double Bound { get; private set; }

    /// <summary>The bound above which nothing is of interest.</summary>
    public double Cutoff => problem.Grid.Cutoff(incumbent.Wanted);

    public ReadOnlySpan<double> Values => Session.Values;

    public Verdict Solve(long? pivots = null)
    {
        FollowDomain();
        if (_isCold && problem.ColumnCount > WideRatio * (problem.RowCount + 100))
            StartBySifting();
        _isCold = false;
        var verdict = Attempt(pivots);
        if (verdict != Verdict.Failed || pivots is not null)
            return verdict;

        Session.Dispose();
        Session = new SimplexSession(ToModel(FollowsAllBounds) with { ColumnKinds = [] });
        return Attempt(pivots);
    }

    public void Add(IReadOnlyList<Cut> cuts)
    {
        _cuts.AddRange(cuts);
        Session.AddCuts(cuts);
    }

    /// <summary>Removes the cuts at these places.</summary>
    public void Remove(int[] places)
    {
        Session.RemoveRows(Array.ConvertAll(places, place => problem.RowCount + place));
        var gone = places.Select(place => _cuts[place]).ToHashSet();
        _cuts.RemoveAll(gone.Contains);
    }

    /// <summary>The problem with its cuts as rows and with the domain's bounds, for all columns or for the whole ones.</summary>
    public Model ToModel(bool withAllBounds)
    {
        var (model, rows) = (problem.Model, new SparseMatrixBuilder());
        for (var i = 0; i < problem.RowCount + _cuts.Count; i++)
        {
            if (i < problem.RowCount)
                rows.Add(problem.Rows.RowsOf(i), problem.Rows.ValuesOf(i));
            else
                rows.Add(_cuts[i - problem.RowCount].Columns, _cuts[i - problem.RowCount].Values);
            rows.EndColumn();
        }

        return new Model(rows.Build(problem.ColumnCount).Transpose())
        {
            ObjectiveConstant = model.ObjectiveConstant,
            Costs = model.Costs,
            ColumnLower = [.. domain.Lower.Select((bound, j) => withAllBounds || problem.IsWhole[j] ? bound : model.ColumnLower[j])],
            ColumnUpper = [.. domain.Upper.Select((bound, j) => withAllBounds || problem.IsWhole[j] ? bound : model.ColumnUpper[j])],
            ColumnKinds = model.ColumnKinds,
            RowLower = [.. model.RowLower, .. _cuts.Select(_ => double.NegativeInfinity)],
            RowUpper = [.. model.RowUpper, .. _cuts.Select(cut => cut.Upper)],
        };
    }

    public void Dispose() => Session.Dispose();

    private Verdict Attempt(long? pivots)
    {
        var cutoff = Cutoff;
        Session.Cutoff = double.IsFinite(cutoff) ? cutoff : null;
        var status = Session.Solve(effort.Left(_observer, pivots));
        effort.Iterations += Session.Iterations;
        Bound = status == SolveStatus.Infeasible ? double.PositiveInfinity : Session.Bound;
        return status switch
        {
            _ when status == SolveStatus.Infeasible || Bound > cutoff => Verdict.Hopeless,
            SolveStatus.Optimal => Verdict.Solved,
            SolveStatus.Unbounded => Verdict.Unbounded,
            SolveStatus.Failed => Verdict.Failed,
            _ => Verdict.Stopped,
        };
    }

    private void StartBySifting()
    {
        var model = ToModel(withAllBounds: true) with { ColumnKinds = [] };
        var start = SimplexSolver.Solve(model, new() { Presolve = false }, effort.Left(_observer));
        effort.Iterations += start.Iterations;
        if (start.Basis is { } basis)
            Session.RestoreBasis(basis);
    }

    private void FollowDomain()
    {
        if (_columns.Length < domain.Changed.Count)
            (_columns, _lower, _upper) = (new int[problem.ColumnCount], new double[problem.ColumnCount], new double[problem.ColumnCount]);
        var count = 0;
        foreach (var j in domain.Changed)
        {
            (_columns[count], _lower[count], _upper[count]) = (j, domain.Lower[j], domain.Upper[j]);
            count += FollowsAllBounds || problem.IsWhole[j] ? 1 : 0;
        }

        domain.ForgetChanges();
        Session.SetColumnBounds(_columns.AsSpan(0, count), _lower.AsSpan(0, count), _upper.AsSpan(0, count));
    }
}
