using Lp.Engine.Pricing;

namespace Lp.Engine.DantzigWolfe;

/// <summary>Where column generation stands at a node.</summary>
internal enum NodeState
{
    /// <summary>More pricing may raise the bound.</summary>
    Open,

    /// <summary>It cannot.</summary>
    Solved,

    /// <summary>The node is proven to hold no point.</summary>
    Infeasible,

    /// <summary>The master has an improving ray.</summary>
    Unbounded,

    /// <summary>The master is infeasible, but by too little to prove.</summary>
    Stalled,
}

/// <summary>
/// Column generation at one node. While the master is infeasible its Farkas multipliers are the prices, and either bring a column
/// or prove the node empty. Then its smoothed duals are, and each round gives a Lagrangian bound.
/// </summary>
internal sealed class NodeGeneration(PriceNode node, NodeMaster master, CohortPricer pricer, ObjectiveStep step)
{
    /// <summary>A shortfall above this proves infeasibility, for multipliers whose largest is 1.</summary>
    private const double ClearShortfall = 1e-5;

    /// <summary>So does one above this once no column lessens it, since the master has then found it beyond its own tolerance.</summary>
    private const double LeastShortfall = 1e-10;

    /// <summary>A bound within this share of the master's objective has reached it.</summary>
    private const double Reached = 1e-9;

    private readonly DualSmoothing _smoothing = new();
    private double _centreValue = double.NegativeInfinity;

    /// <summary>The node, with the best bound and prices so far.</summary>
    public PriceNode Node { get; private set; } = node;

    public NodeState State { get; private set; }

    /// <summary>The master's last solution, if it has had one.</summary>
    public NodeMixture? Mixture { get; private set; }

    public ImmutableArray<double> Ray { get; private set; } = [];

    /// <summary>Prices the blocks once and solves the master again. Returns the number of columns added.</summary>
    public async Task<int> AdvanceAsync(int links, CancellationToken cancellation)
    {
        if (master is { Answer: null, IsEmpty: false })
            await SolveMasterAsync(cancellation).ConfigureAwait(false);
        if (State != NodeState.Open)
            return 0;

        var prices = master.Answer switch
        {
            null => Node.Centre ?? new Prices(new double[links], CostWeight: 1),
            { Status: SolveStatus.Infeasible } => master.Prices,
            _ => _smoothing.Blend(master.Prices, Node.Centre),
        };
        var point = await pricer.PriceAsync(Node, prices, cancellation).ConfigureAwait(false);
        if (point.InfeasibleBlock is not null || (prices.CostWeight == 0 && point.Value > ClearShortfall))
        {
            State = NodeState.Infeasible;
            return 0;
        }

        if (prices.CostWeight > 0 && point.Value > _centreValue)
        {
            _centreValue = point.Value;
            Node = Node with { Centre = point.Prices, Bound = Math.Max(Node.Bound, step.RoundUp(point.Value)) };
        }

        var added = master.Offer(Node, point.Proposals);
        if (prices.CostWeight > 0)
            _smoothing.Learn(point, misPriced: added == 0);
        if (master.Answer is null)
            await SolveMasterAsync(cancellation).ConfigureAwait(false);
        else if (prices.CostWeight == 0)
            State = point.Value > LeastShortfall ? NodeState.Infeasible : NodeState.Stalled;
        else if (_smoothing.WasExact || HasReached(master.Answer))
            State = NodeState.Solved;
        return added;
    }

    private bool HasReached(Solution answer) =>
        answer.Objective is { } value && Node.Bound >= value - (Reached * Math.Max(1, Math.Abs(value)));

    private async Task SolveMasterAsync(CancellationToken cancellation)
    {
        var answer = await master.SolveAsync(cancellation).ConfigureAwait(false);
        if (answer.Status == SolveStatus.Unbounded)
            (State, Ray) = (NodeState.Unbounded, master.Read(Node, answer.Ray).Values);
        else if (answer.Status == SolveStatus.Optimal)
            (State, Mixture) = (HasReached(answer) ? NodeState.Solved : NodeState.Open, master.Read(Node, answer.Values));
    }
}
