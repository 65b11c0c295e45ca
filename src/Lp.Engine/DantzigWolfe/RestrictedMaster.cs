using Lp.Engine.Pricing;
using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.DantzigWolfe;

/// <summary>
/// The master over the columns generated so far. Artificial columns keep it feasible until a solve leaves them all at zero,
/// and are then shut for good. Every change keeps the last basis feasible.
/// </summary>
internal sealed class RestrictedMaster
{
    /// <summary>An artificial column below this is zero: a hundredth of what the final check allows.</summary>
    private const double Feasible = 1e-8;

    private readonly Model _own;
    private readonly double[] _violationWeights;
    private readonly PriceBox _box;
    private readonly GeneratorFactory _factory;
    private readonly GeneratorPool _pool;
    private readonly MasterSession _session;
    private readonly int _firstGenerated;
    private Solution? _last;
    private double _objectiveAtRetirement = double.PositiveInfinity;

    /// <summary>Starts a master whose origins are the blocks' first proposals. A box needs a finite bound at its centre.</summary>
    public RestrictedMaster(RowLinkedModel model, LagrangianPoint first, bool startsNear, BlockPlacement placement, SolveRun run)
        : this(model, GeneratorFactory.For(model, first.Proposals), startsNear, placement, run)
    {
        if (!double.IsFinite(first.Value))
            BeginPhaseOne();
    }

    /// <summary>Rebuilds a saved master: in a new box around a centre if one is given, and otherwise in phase 1.</summary>
    public RestrictedMaster(RowLinkedModel model, SavedPool saved, LagrangianPoint? centre, BlockPlacement placement, SolveRun run)
        : this(model, new GeneratorFactory(saved.Groups, model.LinkCount), startsNear: true, placement, run)
    {
        Append(saved.Members);
        if (centre is null)
        {
            BeginPhaseOne();
            return;
        }

        _box.WidenFor(centre.Prices.Values);
        MoveBox(centre, isBest: true);
    }

    private RestrictedMaster(RowLinkedModel model, GeneratorFactory factory, bool startsNear, BlockPlacement placement, SolveRun run)
    {
        (_own, _violationWeights, _box) = (model.Master, model.ViolationWeights(), new PriceBox(model.PriceScales, startsNear));
        _factory = factory;
        var start = MasterModel.Build(_own, _factory);
        (_pool, _firstGenerated) = (new GeneratorPool(start.RowCount), start.ColumnCount);
        _session = new MasterSession(start, placement, run);
    }

    public MasterPhase Phase { get; private set; }

    /// <summary>Whether the master is unchanged since its last solve.</summary>
    public bool IsSolved => _session.IsSolved;

    /// <summary>Whether it has ever been solved.</summary>
    public bool HasSolution => _last is not null;

    /// <summary>The last solve's weighted violation in phase 1, and its true cost after it.</summary>
    public double Objective => _last!.Objective.GetValueOrDefault() + (CostWeight * _factory.OriginCost);

    /// <summary>The last solve's duals of the linking rows.</summary>
    public Prices Duals => new([.. _last!.Duals.AsSpan(0, _own.RowCount)], CostWeight);

    /// <summary>The last solve's point.</summary>
    public Mixture Point => MixtureOf(_last!.Values);

    /// <summary>The last solve's ray, if it found the master unbounded.</summary>
    public Mixture? Ray => _last!.Status == SolveStatus.Unbounded ? MixtureOf(_last.Ray) : null;

    private double CostWeight => Phase == MasterPhase.Feasibility ? 0 : 1;

    private int[] ArtificialColumns => [.. Enumerable.Range(_own.ColumnCount, 2 * _own.RowCount)];

    private double[] ArtificialValues =>
        _last is null ? new double[2 * _own.RowCount] : [.. _last.Values.AsSpan()[_own.ColumnCount.._firstGenerated]];

    /// <summary>Adds the proposals that would improve the last solve, and returns the number of new columns.</summary>
    public int Add(Proposal[] proposals)
    {
        RetireOldColumns();
        return Append(_factory.Generators(proposals).Where(Improves));
    }

    public SavedPool Snapshot() => new(_factory.Groups, [.. _pool.Members], Phase == MasterPhase.Feasibility, Forgiven: []);

    /// <summary>Moves the box after a round of the start, or gives it up for phase 1.</summary>
    public void MoveBox(LagrangianPoint point, bool isBest)
    {
        var used = ArtificialValues;
        _box.Follow(point, isBest, [.. Enumerable.Range(0, _own.RowCount).Select(i => used[2 * i] - used[(2 * i) + 1])]);
        if (_box.IsSpent)
            BeginPhaseOne();
        else if (isBest)
            _session.Change(new SessionChange.SetCosts(ArtificialColumns, _box.ArtificialCosts()));
    }

    /// <summary>Re-solves the master, and goes straight on to phase 2 when it needs no artificial column.</summary>
    public async Task SolveAsync(CancellationToken cancellation)
    {
        _last = await _session.SolveAsync(cancellation).ConfigureAwait(false);
        if (Phase == MasterPhase.Boxed && _last.Status == SolveStatus.Unbounded)
        {
            // The centre's bound was finite only within a tolerance, and a ray that may use artificial columns proves nothing.
            BeginPhaseOne();
            _last = await _session.SolveAsync(cancellation).ConfigureAwait(false);
        }

        if (Phase != MasterPhase.Optimality && ArtificialValues.All(value => value <= Feasible))
        {
            BeginPhaseTwo();
            _last = await _session.SolveAsync(cancellation).ConfigureAwait(false);
        }

        if (_last.Status == SolveStatus.Optimal)
            _pool.Age(_last.Values.AsSpan()[_firstGenerated..], _last.Duals.AsSpan(), CostWeight);
    }

    public void BeginPhaseOne() => Enter(MasterPhase.Feasibility, k => _violationWeights[k / 2]);

    /// <summary>Artificial columns may keep what rounding left in them, so that the basis stays feasible.</summary>
    public void BeginPhaseTwo()
    {
        var residue = Array.ConvertAll(ArtificialValues, value => Math.Max(0, value));
        _session.Change(new SessionChange.SetColumnBounds(ArtificialColumns, new double[residue.Length], residue));
        Enter(MasterPhase.Optimality, _ => 0);
    }

    private int Append(IEnumerable<Generator> columns)
    {
        List<Generator> added = [.. columns.Where(_pool.TryAdd)];
        if (added.Count == 0)
            return 0;

        _session.Change(new SessionChange.AddColumns(
            added.Select(column => column.Entries).ToMatrix(_own.RowCount + _factory.GroupCount),
            [.. added.Select(column => CostWeight * column.Cost)],
            new double[added.Count],
            [.. added.Select(_ => double.PositiveInfinity)]));
        return added.Count;
    }

    private void Enter(MasterPhase phase, Func<int, double> artificialCost)
    {
        Phase = phase;
        double[] costs =
        [
            .. _own.Costs.Select(cost => CostWeight * cost),
            .. Enumerable.Range(0, 2 * _own.RowCount).Select(artificialCost),
            .. _pool.Members.Select(column => CostWeight * column.Cost),
        ];
        _session.Change(new SessionChange.SetCosts([.. Enumerable.Range(0, costs.Length)], costs));
        _objectiveAtRetirement = double.PositiveInfinity;
    }

    private bool Improves(Generator column) => _last is null || column.Undercuts(_last.Duals.AsSpan(), CostWeight);

    /// <summary>
    /// After the start, columns retire only when the objective has fallen, so that the same ones cannot come and go for ever.
    /// </summary>
    private void RetireOldColumns()
    {
        if (_last is null)
            return;
        if (Phase != MasterPhase.Boxed && Objective >= _objectiveAtRetirement - (Generator.Significant * (1 + Math.Abs(Objective))))
            return;

        _objectiveAtRetirement = Objective;
        if (_pool.Retire() is { Length: > 0 } places)
            _session.Prune(new SessionChange.RemoveColumns(Array.ConvertAll(places, k => _firstGenerated + k)));
    }

    private Mixture MixtureOf(ImmutableArray<double> values) => new(
        [.. values.AsSpan(0, _own.ColumnCount)],
        [.. _pool.Members.Select((column, k) => (Column: column, Weight: values[_firstGenerated + k])).Where(used => used.Weight != 0)]);
}
