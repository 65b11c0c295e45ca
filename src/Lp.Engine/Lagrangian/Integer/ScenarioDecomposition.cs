using Lp.Engine.Checkpoints;
using Lp.Engine.Pricing;
using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.Lagrangian;

/// <summary>
/// Relaxes the non-anticipativity of a two-stage model (Carøe and Schultz, 1999). The Lagrangian gives the bound. Each scenario's
/// first stage is a candidate, and solving all scenarios with it fixed gives a point. If the first stage is binary, the candidates tried
/// are then excluded from the scenarios, which raises the bound until the gap closes (Ahmed, 2013).
/// </summary>
internal sealed class ScenarioDecomposition(ScenarioForm form, Incumbent incumbent, SolveRun run) : IRoundMethod
{
    /// <summary>The most candidates that a round tries, and the most that it solves with whole columns, each as dear as a round.</summary>
    private const int MostTried = 16, SolvedInAscent = 1, SolvedOtherwise = 8;

    /// <summary>With a binary first stage, the ascent ends when so many rounds leave more than this share of the gap.</summary>
    private const int Window = 3;
    private const double Stalled = 0.5;

    private static readonly EqualityComparer<double[]> SameCandidate = EqualityComparer<double[]>.Create(
        (a, b) => a.AsSpan().SequenceEqual(b), one => one.Aggregate(0, HashCode.Combine));

    private readonly LagrangianDual _dual = new(form.Model, form.Layout, run);
    private readonly HashSet<double[]> _tried = new(SameCandidate);
    private readonly List<double> _distances = [];

    /// <summary>The least proven bound of a candidate tried.</summary>
    private double _triedBound = double.PositiveInfinity;
    private ImmutableArray<double> _ray = [];
    private bool _isExcluding;

    private RowLinkedModel Model => _dual.Model;

    public Task LoadAsync(CancellationToken cancellation) => _dual.LoadAsync(cancellation);

    public async Task<RoundOutcome> PlayRoundAsync(Bounds bounds, CancellationToken cancellation)
    {
        var outcome = await (_isExcluding ? ExcludeAsync(cancellation) : AscendAsync(cancellation)).ConfigureAwait(false);
        return incumbent.Report(bounds, incumbent.Exists && !_ray.IsEmpty ? outcome with { Verdict = Final() } : outcome);
    }

    public Solution BestSoFar(SolveStatus status) => incumbent.Answer(status);

    public MethodState? Snapshot() => null;

    private async Task<RoundOutcome> AscendAsync(CancellationToken cancellation)
    {
        var added = await _dual.StepAsync(cancellation).ConfigureAwait(false);
        if (_dual.End is { Status: SolveStatus.Infeasible })
            return new RoundOutcome(added, new Solution { Status = SolveStatus.Infeasible });

        incumbent.Raise(_dual.Bound);
        var candidates = Candidates(_dual.Latest.Proposals);
        if (_dual.End is { } end)
        {
            _ray = form.Ray(end.Ray);
            candidates = end.Values.IsEmpty ? candidates : candidates.Prepend(form.Candidate(end.Values.Index()));
        }

        await TryAsync(candidates, _dual.End is null ? SolvedInAscent : SolvedOtherwise, cancellation).ConfigureAwait(false);
        _distances.Add(incumbent.Distance);
        var hasStalled = _distances.Count > Window && !(_distances[^1] < Stalled * _distances[^(Window + 1)]);
        _isExcluding = (hasStalled || _dual.End is not null) && form.IsBinary;
        if (_isExcluding && !incumbent.IsOptimal)
        {
            run.Observer?.Noted(
                "The first stage is binary: keeping the best multipliers, and excluding the candidates that have been tried.");
        }

        return new RoundOutcome(added, _dual.End is null || _isExcluding ? null : Final());
    }

    /// <summary>The optimum is a candidate tried, or else it is among the rest, which the Lagrangian bounds.</summary>
    private async Task<RoundOutcome> ExcludeAsync(CancellationToken cancellation)
    {
        var (prices, excluded) = (_dual.BestPrices, _tried.ToArray());
        var point = await SolveWholeAsync(block => ScenarioForm.Excluding(block, excluded), prices, cancellation).ConfigureAwait(false);
        if (point.InfeasibleBlock is not null && double.IsPositiveInfinity(_triedBound))
            return new RoundOutcome(0, new Solution { Status = SolveStatus.Infeasible });

        incumbent.Raise(point.InfeasibleBlock is null ? Math.Min(_triedBound, point.Value) : _triedBound);
        if (point.InfeasibleBlock is null)
            await TryAsync(Candidates(point.Proposals), SolvedOtherwise, cancellation).ConfigureAwait(false);
        return new RoundOutcome(_tried.Count - excluded.Length, _tried.Count > excluded.Length ? null : Final());
    }

    private IEnumerable<double[]> Candidates(Proposal[] proposals) => proposals
        .Select(proposal => form.Candidate(proposal.Vertex!.Point.Indices.Zip(proposal.Vertex.Point.Values)))
        .CountBy(candidate => candidate, SameCandidate)
        .OrderByDescending(votes => votes.Value)
        .Select(votes => votes.Key);

    /// <summary>
    /// Solves every scenario at each new candidate, unless their relaxations show that it is no better than the incumbent.
    /// </summary>
    private async Task TryAsync(IEnumerable<double[]> candidates, int mostSolved, CancellationToken cancellation)
    {
        var none = new Prices(new double[Model.LinkCount], CostWeight: 1);
        foreach (var candidate in candidates.TakeWhile(_ => mostSolved > 0 && !incumbent.IsOptimal).Where(_tried.Add).Take(MostTried))
        {
            Model Fixed(Model block) => ScenarioForm.Fixed(block, candidate);
            Model Relaxed(Model block) => Fixed(block).Relaxed();
            var point = await new ChangedBlocks(Model, Relaxed, run.Algorithm, run).SolveAsync(none, cancellation).ConfigureAwait(false);
            if (point.InfeasibleBlock is null && incumbent.IsWorseThan(point.Value))
            {
                mostSolved--;
                point = await SolveWholeAsync(Fixed, none, cancellation).ConfigureAwait(false);
                Offer(point);
            }

            _triedBound = point.InfeasibleBlock is null ? Math.Min(_triedBound, point.Value) : _triedBound;
        }
    }

    /// <summary>Takes the point, and any ray, of scenarios that share their first stage.</summary>
    private void Offer(LagrangianPoint point)
    {
        if (point.InfeasibleBlock is not null)
            return;

        incumbent.Offer(form.Point(Model.Values([], point.Proposals.Select(proposal => (proposal.Block, proposal.Vertex!.Point, 1.0)))));
        if (Array.Find(point.Proposals, proposal => proposal.Status == SolveStatus.Unbounded) is { Ray: { } ray } open)
            _ray = form.Ray(Model.Values([], [(open.Block, ray.Point, 1)]));
    }

    private Task<LagrangianPoint> SolveWholeAsync(Func<Model, Model> change, Prices prices, CancellationToken cancellation) =>
        new ChangedBlocks(Model, change, run.IntegerAlgorithm, run).SolveAsync(prices, cancellation);

    private Solution Final() => incumbent.Final(_ray, "--method direct");
}
