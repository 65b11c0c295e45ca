using Lp.Engine.Pricing;
using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.DantzigWolfe;

/// <summary>
/// The master over the columns generated so far. In phase 1 it minimises the linking rows' violations and nothing else.
/// Once they are gone, the artificial columns are shut and the true costs come in.
/// </summary>
internal sealed class RestrictedMaster
{
    /// <summary>An artificial column below this is zero: a hundredth of what the final check allows.</summary>
    private const double Feasible = 1e-8;

    /// <summary>A column improves the master when its reduced cost is negative by more than this share of its cost and value.</summary>
    private const double Improving = 1e-11;

    private readonly Model _own;
    private readonly ColumnFactory _factory;
    private readonly ColumnPool _pool;
    private readonly MasterSession _session;
    private readonly int _firstGenerated;
    private Solution? _last;
    private double _objectiveAtRetirement = double.PositiveInfinity;

    /// <summary>Starts a master whose origins are the blocks' first proposals.</summary>
    public RestrictedMaster(RowLinkedModel model, Proposal[] first, BlockPlacement placement, SolveRun run)
    {
        _own = model.Master;
        _factory = new ColumnFactory(BlockGroups.Choose(model.BlockCount, model.LinkCount), model.LinkCount, first);
        var start = MasterModel.ForPhaseOne(_own, _factory, model.PriceScales());
        (_pool, _session, _firstGenerated) = (new ColumnPool(start.RowCount), new MasterSession(start, placement, run), start.ColumnCount);
    }

    /// <summary>Whether phase 1 is over.</summary>
    public bool IsFeasible { get; private set; }

    /// <summary>Whether the master is unchanged since its last solve.</summary>
    public bool IsSolved => _session.IsSolved;

    /// <summary>The last solve's weighted violation in phase 1, and its true cost after it.</summary>
    public double Objective => _last!.Objective.GetValueOrDefault() + (CostWeight * _factory.OriginCost);

    /// <summary>The last solve's duals of the linking rows.</summary>
    public Prices Duals => new([.. _last!.Duals.AsSpan(0, _own.RowCount)], CostWeight);

    /// <summary>The last solve's point.</summary>
    public Mixture Point => MixtureOf(_last!.Values);

    /// <summary>The last solve's ray, if it found the master unbounded.</summary>
    public Mixture? Ray => _last!.Status == SolveStatus.Unbounded ? MixtureOf(_last.Ray) : null;

    private double CostWeight => IsFeasible ? 1 : 0;

    /// <summary>Adds the proposals that would improve the last solve, and returns the number of new columns.</summary>
    public int Add(Proposal[] proposals)
    {
        RetireOldColumns();
        List<MasterColumn> added = [.. _factory.Columns(proposals).Where(column => Improves(column) && _pool.TryAdd(column))];
        if (added.Count == 0)
            return 0;

        var entries = new SparseMatrixBuilder();
        foreach (var column in added)
        {
            entries.Add(column.Entries.Indices, column.Entries.Values);
            entries.EndColumn();
        }

        _session.Change(new SessionChange.AddColumns(
            entries.Build(_own.RowCount + _factory.GroupCount),
            [.. added.Select(column => CostWeight * column.Cost)],
            new double[added.Count],
            [.. added.Select(_ => double.PositiveInfinity)]));
        return added.Count;
    }

    /// <summary>Re-solves the master, and goes straight on to phase 2 when phase 1 has no violation left.</summary>
    public async Task SolveAsync(CancellationToken cancellation)
    {
        _last = await _session.SolveAsync(cancellation).ConfigureAwait(false);
        if (!IsFeasible && Artificials.All(value => value <= Feasible))
        {
            EndPhaseOne();
            _last = await _session.SolveAsync(cancellation).ConfigureAwait(false);
        }

        if (_last.Status == SolveStatus.Optimal)
            _pool.Age(_last.Values.AsSpan()[_firstGenerated..], _last.Duals.AsSpan(), CostWeight);
    }

    /// <summary>Brings in the true costs. Artificial columns may keep what rounding left in them, so the basis stays feasible.</summary>
    public void EndPhaseOne()
    {
        double[] residue = [.. Artificials.Select(value => Math.Max(0, value))];
        double[] costs = [.. _own.Costs, .. new double[residue.Length], .. _pool.Columns.Select(column => column.Cost)];
        _session.Change(new SessionChange.SetColumnBounds([.. Enumerable.Range(_own.ColumnCount, residue.Length)], new double[residue.Length], residue));
        _session.Change(new SessionChange.SetCosts([.. Enumerable.Range(0, costs.Length)], costs));
        (IsFeasible, _objectiveAtRetirement) = (true, double.PositiveInfinity);
    }

    private IEnumerable<double> Artificials => _last!.Values.Take(_own.ColumnCount.._firstGenerated);

    private bool Improves(MasterColumn column)
    {
        if (_last is null)
            return true;
        var (cost, value) = (CostWeight * column.Cost, column.Entries.Dot(_last.Duals.AsSpan()));
        return cost - value < -Improving * (1 + Math.Abs(cost) + Math.Abs(value));
    }

    /// <summary>Columns retire only after the objective has fallen, so that the same ones cannot come and go for ever.</summary>
    private void RetireOldColumns()
    {
        if (_last is null || !IsFeasible || Objective >= _objectiveAtRetirement - (Improving * (1 + Math.Abs(Objective))))
            return;

        _objectiveAtRetirement = Objective;
        if (_pool.Retire() is { Length: > 0 } places)
            _session.Prune(new SessionChange.RemoveColumns(Array.ConvertAll(places, k => _firstGenerated + k)));
    }

    private Mixture MixtureOf(ImmutableArray<double> values) => new(
        [.. values.AsSpan(0, _own.ColumnCount)],
        [.. _pool.Columns.Select((column, k) => (Column: column, Weight: values[_firstGenerated + k])).Where(used => used.Weight != 0)]);
}
