using Lp.Engine.Checkpoints;
using Lp.Engine.Pricing;
using Lp.Engine.Rounds;

namespace Lp.Engine.DantzigWolfe;

/// <summary>
/// Branch and price, a round at a time. Column generation bounds a node, which is then closed or split. Some nodes also start a dive,
/// whose nodes only look for a point: they lie within the tree's, and so play no part in the bound.
/// </summary>
internal sealed class PriceSearch : IRoundMethod
{
    /// <summary>The share of the rounds that dives may take before there is a point, and after.</summary>
    private const double EagerDiving = 0.4, IdleDiving = 0.15;

    private readonly RowLinkedModel _model;
    private readonly ObjectiveStep _step;
    private readonly BlockClass[] _classes;
    private readonly CohortPricer _pricer;
    private readonly NodeMaster _master;
    private readonly PriceTree _tree = new();
    private readonly PriceIncumbent _incumbent;
    private readonly int[] _ownIntegers;
    private NodeGeneration? _current;
    private PriceNode? _dive;
    private bool _isDiving, _hasEnded;
    private long _rounds, _diveRounds, _diveBranches;

    public PriceSearch(RowLinkedModel model, ObjectiveStep step, SolveRun run)
    {
        (_model, _step, _classes, _ownIntegers) = (model, step, BlockClass.Find(model), Box.IntegersIn(model.MasterKinds));
        _pricer = new CohortPricer(model, run);
        _master = new NodeMaster(model, _pricer.Placement, run);
        _incumbent = new PriceIncumbent(model.Original, run.Gap);
        _tree.Add(new PriceNode(
            Array.ConvertAll(_classes, one => new Cohort(one, 0, one.Members.Count, Box.Of(one.Model, one.Integers))),
            Box.Of(model.Master, _ownIntegers)));
    }

    /// <summary>Whether the costs are not the user's, so that the rounds must report no objective and no bound.</summary>
    public bool SeeksAnyPoint { get; init; }

    public int ClassCount => _classes.Length;

    public Task LoadAsync(CancellationToken cancellation) => _pricer.Placement.LoadAsync(cancellation);

    public async Task<RoundOutcome> PlayRoundAsync(Bounds bounds, CancellationToken cancellation)
    {
        var added = 0;
        if ((_current ??= NextNode()) is { } generation)
        {
            (_rounds, _diveRounds) = (_rounds + 1, _diveRounds + (_isDiving ? 1 : 0));
            added = await generation.AdvanceAsync(_model.LinkCount, cancellation).ConfigureAwait(false);
            if (generation.State == NodeState.Unbounded)
                return new RoundOutcome(added, new Solution { Status = SolveStatus.Unbounded, Ray = generation.Ray });
            if (generation.Mixture is { } mixture)
                _incumbent.Offer(mixture.Values);
            if (generation.State != NodeState.Open || _incumbent.Settles(generation.Node.Bound))
                Leave(generation);
            _incumbent.Bounds.Raise(Math.Min(_tree.Bound, _isDiving || _current is null ? double.PositiveInfinity : _current.Node.Bound));
        }
        else
        {
            _incumbent.Bounds.Raise(_tree.Bound);
            _hasEnded = true;
        }

        if (!SeeksAnyPoint)
            _incumbent.Report(bounds);
        return new RoundOutcome(added, _hasEnded || _incumbent.Bounds.Closed ? Verdict() : null);
    }

    public Solution BestSoFar(SolveStatus status) => _incumbent.ToSolution(status);

    /// <summary>The tree is not saved, so a resumed job starts again.</summary>
    public MethodState? Snapshot() => null;

    private Solution Verdict() => _incumbent.IsProven ? BestSoFar(SolveStatus.Optimal)
        : !_incumbent.Exists && double.IsPositiveInfinity(_tree.Bound) ? new Solution { Status = SolveStatus.Infeasible }
        : BestSoFar(SolveStatus.Limit) with
        {
            Message = "Rounding error kept branch and price from settling some nodes. Try --method direct.",
        };

    /// <summary>Moves the master to the dive's next node, or else to the tree's best that still matters.</summary>
    private NodeGeneration? NextNode()
    {
        while ((_dive ?? _tree.Take()) is { } waiting)
        {
            (_isDiving, _dive) = (_dive is not null, null);
            if (_incumbent.Settles(waiting.Bound))
            {
                Close(waiting);
            }
            else if (LinkPropagation.Tighten(waiting, _model.Master) is { } node)
            {
                Array.ForEach(_classes, one => one.Trim(_classes.Length));
                _master.Enter(node);
                return new NodeGeneration(node, _master, _pricer, _step);
            }
        }

        return null;
    }

    private void Leave(NodeGeneration generation)
    {
        _current = null;
        if (generation.State == NodeState.Infeasible)
            return;

        var node = generation.Node;
        if (generation is not { State: NodeState.Solved, Mixture: { } mixture }
            || _incumbent.Settles(node.Bound)
            || CohortBranching.Children(mixture, _ownIntegers) is not [_, var promising] children)
        {
            Close(node);
            return;
        }

        PriceNode Inherit(PriceNode child) => child with { Bound = node.Bound, Centre = node.Centre };
        if (!_isDiving)
            Array.ForEach(children, child => _tree.Add(Inherit(child)));

        if (!_isDiving && _diveRounds > (_incumbent.Exists ? IdleDiving : EagerDiving) * _rounds)
            return;

        // Once the blocks are fixed a dive follows single branches, which over unbounded columns might never end.
        _diveBranches = _isDiving ? _diveBranches : 0;
        var next = CohortBranching.Dive(mixture) ?? (_diveBranches++ < 2 * _ownIntegers.Length ? promising : null);
        _dive = next is null ? null : Inherit(next);
    }

    private void Close(PriceNode node)
    {
        if (!_isDiving)
            _tree.Close(node);
    }
}
