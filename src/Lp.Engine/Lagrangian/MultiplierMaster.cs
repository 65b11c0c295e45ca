using Lp.Engine.Pricing;
using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.Lagrangian;

/// <summary>
/// The cutting-plane model of the Lagrangian, maximised over a box. A group's vertex x gives the cut <c>value + p'Ax &lt;= c'x</c>,
/// and a ray r gives <c>p'Ar &lt;= c'r</c>. The cuts' duals mix the vertices and rays into a point that satisfies every block, and
/// that misses a linking row only where the box holds the row's multiplier back.
/// </summary>
internal sealed class MultiplierMaster
{
    /// <summary>A shortfall below this is zero: a hundredth of what the final check allows.</summary>
    private const double Feasible = 1e-8;

    /// <summary>A multiplier this near a side of its box, as a share of the box's width, lies on it.</summary>
    private const double OnSide = 1e-6;

    private readonly int[] _links;
    private readonly GeneratorFactory _factory;
    private readonly GeneratorPool _pool;
    private readonly MultiplierSpace _space;
    private readonly MasterSession _session;
    private readonly double[] _costs;
    private (double[] Lower, double[] Upper) _box = ([], []);
    private double _costWeight = 1;
    private double _objectiveAtRetirement = double.PositiveInfinity;
    private Solution? _last;

    /// <summary>Starts a master without cuts, whose origins are the blocks' first proposals.</summary>
    public MultiplierMaster(RowLinkedModel model, Proposal[] first, BlockPlacement placement, SolveRun run)
        : this(model, GeneratorFactory.For(model, first), placement, run)
    {
    }

    /// <summary>Rebuilds a saved master, with the costs.</summary>
    public MultiplierMaster(RowLinkedModel model, SavedPool saved, BlockPlacement placement, SolveRun run)
        : this(model, new GeneratorFactory(saved.Groups, model.LinkCount), placement, run)
    {
        Append(saved.Members);
        Forgive(saved.Forgiven);
    }

    private MultiplierMaster(RowLinkedModel model, GeneratorFactory factory, BlockPlacement placement, SolveRun run)
    {
        _links = [.. Enumerable.Range(0, model.LinkCount)];
        _factory = factory;
        _pool = new GeneratorPool(model.LinkCount + _factory.GroupCount);
        _space = new MultiplierSpace(model.Master, _factory);
        (_session, _costs) = (new MasterSession(Start, placement, run), [.. Start.Costs]);
        Shortfalls = new double[model.LinkCount];
    }

    /// <summary>The last solve's multipliers.</summary>
    public Prices Prices { get; private set; } = new([], CostWeight: 1);

    /// <summary>The model's value at those multipliers, which the Lagrangian does not exceed anywhere in the box.</summary>
    public double Objective { get; private set; }

    /// <summary>For each multiplier that the box held back, its row's side less the activity of <see cref="Point"/>; otherwise 0.</summary>
    public double[] Shortfalls { get; private set; }

    /// <summary>Whether <see cref="Point"/> meets the linking rows. It does if it leaves only slack in them.</summary>
    public bool IsPointFeasible =>
        _links.All(i => Shortfalls[i] == 0 || (Shortfalls[i] > 0 ? Start.ColumnUpper[i] : Start.ColumnLower[i]) == 0);

    /// <summary>The point that the last solve's duals stand for. Adding cuts outdates it.</summary>
    public Mixture Point => new(_space.OwnValues(_last!.Duals), Weights(_last.Duals, 1));

    /// <summary>The true cost of <see cref="Point"/>.</summary>
    public double PointCost =>
        _space.OriginCost + _space.OwnCost(_last!.Duals) + Weights(_last.Duals, 1).Sum(used => used.Weight * used.Generator.Cost);

    private Model Start => _space.Start;

    /// <summary>Adds the cuts that the last solve violates, or all if there was none, and returns their number.</summary>
    public int Add(Proposal[] proposals)
    {
        bool IsViolated(Generator cut) => _last is null || cut.Undercuts(_last.Values.AsSpan(), _costWeight);
        return Append(_factory.Generators(proposals).Where(IsViolated));
    }

    public SavedPool Snapshot() =>
        new(_factory.Groups, [.. _pool.Members], _costWeight == 0, Array.ConvertAll(_links, i => Start.Costs[i] - _costs[i]));

    /// <summary>Removes old cuts, but only after a serious step or a fall in the model's value, so that none cycle.</summary>
    public void Retire(bool afterSeriousStep)
    {
        if (!afterSeriousStep && Objective >= _objectiveAtRetirement - (Generator.Significant * (1 + Math.Abs(Objective))))
            return;

        _objectiveAtRetirement = afterSeriousStep ? double.PositiveInfinity : Objective;
        if (_pool.Retire() is { Length: > 0 } places)
            _session.Prune(new SessionChange.RemoveRows(Array.ConvertAll(places, k => Start.RowCount + k)));
    }

    /// <summary>Models the Lagrangian with the costs (weight 1) or without them (weight 0). The same cuts serve both.</summary>
    public void WeighCosts(double weight)
    {
        (_costWeight, _objectiveAtRetirement) = (weight, double.PositiveInfinity);
        double[] upper = [.. Start.RowUpper.Concat(_pool.Members.Select(cut => cut.Cost)).Select(cost => weight * cost)];
        double[] lower = [.. upper.Select((side, row) => row < Start.RowCount ? side : double.NegativeInfinity)];
        _session.Change(new SessionChange.SetRowBounds([.. Enumerable.Range(0, upper.Length)], lower, upper));
    }

    /// <summary>Moves the linking rows by what <see cref="Point"/> misses, so that rounding cannot draw the multipliers away.</summary>
    public void ForgiveShortfalls() => Forgive(Shortfalls);

    /// <summary>Maximises the model over a box, and returns false if the cuts leave nothing of the box.</summary>
    public async Task<bool> SolveAsync(double[] centre, double[] radii, CancellationToken cancellation)
    {
        Confine(i => centre[i] - radii[i], i => centre[i] + radii[i]);
        var solution = await _session.SolveAsync(cancellation, mayBeInfeasible: true).ConfigureAwait(false);
        if (solution.Status != SolveStatus.Optimal)
            return false;

        _last = solution;
        Prices = new Prices([.. solution.Values.AsSpan(0, _links.Length)], _costWeight);
        Objective = solution.Objective.GetValueOrDefault() + (_costWeight * _space.OriginCost);
        Shortfalls = MeasureShortfalls(solution);
        _pool.Age(solution.Duals.AsSpan()[Start.RowCount..], solution.Values.AsSpan(), _costWeight);
        return true;
    }

    /// <summary>
    /// Looks, with no box, for any multipliers that the cuts allow. If there are none, the master's Farkas multipliers mix the
    /// rays into one that keeps to the linking rows and lowers the cost.
    /// </summary>
    public async Task<(double[]? Allowed, Mixture? Ray)> SearchAsync(CancellationToken cancellation)
    {
        Confine(_ => double.NegativeInfinity, _ => double.PositiveInfinity);
        SendCosts(new double[_costs.Length]);
        var solution = await _session.SolveAsync(cancellation, mayBeInfeasible: true).ConfigureAwait(false);
        SendCosts(_costs);
        return solution.Status == SolveStatus.Infeasible
            ? (null, new Mixture(_space.OwnRates(solution.Farkas), Weights(solution.Farkas, -1)))
            : ([.. solution.Values.AsSpan(0, _links.Length)], null);
    }

    private int Append(IEnumerable<Generator> cuts)
    {
        List<Generator> added = [.. cuts.Where(_pool.TryAdd)];
        if (added.Count == 0)
            return 0;

        _session.Change(new SessionChange.AddRows(
            added.Select(cut => cut.Entries).ToMatrix(Start.ColumnCount),
            [.. added.Select(_ => double.NegativeInfinity)],
            [.. added.Select(cut => _costWeight * cut.Cost)]));
        return added.Count;
    }

    private void Forgive(double[] shortfalls)
    {
        for (var i = 0; i < shortfalls.Length; i++)
            _costs[i] -= shortfalls[i];
        SendCosts(_costs);
    }

    private void SendCosts(double[] costs) =>
        _session.Change(new SessionChange.SetCosts([.. Enumerable.Range(0, costs.Length)], [.. costs]));

    private void Confine(Func<int, double> lower, Func<int, double> upper)
    {
        double[] Signed(Func<int, double> side) =>
            Array.ConvertAll(_links, i => Math.Clamp(side(i), Start.ColumnLower[i], Start.ColumnUpper[i]));
        _box = (Signed(lower), Signed(upper));
        _session.Change(new SessionChange.SetColumnBounds(_links, _box.Lower, _box.Upper));
    }

    /// <summary>A multiplier's reduced cost is its row's side less its activity.</summary>
    private double[] MeasureShortfalls(Solution solution)
    {
        var rates = new double[Start.ColumnCount];
        foreach (var (cut, weight) in Weights(solution.Duals, 1))
            cut.Entries.AddTo(rates, weight);

        return Array.ConvertAll(_links, i =>
        {
            var shortfall = _costs[i] - Start.Matrix.Dot(i, solution.Duals.AsSpan()) - rates[i];
            var (side, sign) = shortfall > 0 ? (_box.Upper[i], Start.ColumnUpper[i]) : (_box.Lower[i], Start.ColumnLower[i]);
            var isHeld = side != sign && Math.Abs(solution.Values[i] - side) <= OnSide * (_box.Upper[i] - _box.Lower[i]);
            return isHeld && Math.Abs(shortfall) > Feasible ? shortfall : 0;
        });
    }

    private (Generator Generator, double Weight)[] Weights(ImmutableArray<double> multipliers, double sign) =>
        [.. _pool.Members.Select((cut, k) => (cut, Weight: sign * multipliers[Start.RowCount + k])).Where(used => used.Weight != 0)];
}
