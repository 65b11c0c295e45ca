namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Broering's method (1986): Kelley's cuts until the point is feasible, Gomory's if it is not whole, and so on in turn. A tangent's
/// slack is not whole, so Gomory's cuts take their mixed-integer form. When they stall, a tree takes over, with tangents at each node.
/// With no integer columns, all that runs is Kelley's method.
/// </summary>
internal sealed class BroeringSearch(LiftedModel model, Effort effort, double? gap)
{
    /// <summary>The rounds of tangents at a point that is not whole. A whole one gets as many as it takes.</summary>
    private const int RootRounds = 30, NodeRounds = 2;

    /// <summary>
    /// Gomory's cuts have stalled after this many rounds in a row that each gained less than this share of the gain so far.
    /// </summary>
    private const int Patience = 3, MostGomoryRounds = 50;
    private const double LeastShare = 0.01;

    private readonly BestPoint _best = new(model, gap);
    private readonly Domain _domain = new(model.Problem);

    public Solution Run()
    {
        using var lp = new OuterRelaxation(model.Problem, effort);
        var kelley = new KelleyLoop(model, lp, _best, effort);
        lp.SetBounds(model.Problem.Integers, _domain.Lower, _domain.Upper);
        if (!model.User.IsLinear)
        {
            var (lowers, uppers) = (model.Bounded.ColumnLower, model.Bounded.ColumnUpper);
            _best.OfferIfInside([.. lowers.Zip(uppers, (lower, upper) => Math.Min(Math.Max(0, lower), upper))]);
        }

        var (ending, bound) = CutRoot(lp, kelley);
        if (ending == Ending.Unbounded)
            return new Solution { Status = SolveStatus.Unbounded, Ray = [.. kelley.Ray!] };
        if (ending == Ending.Settled && model.User.HasIntegers)
            (ending, bound) = new ConvexTree(model, lp, kelley, _best, effort).Search(bound, NodeRounds);
        else if (ending != Ending.Closed && !model.User.HasIntegers && kelley.Point.Length > 0)
            _best.Approach(kelley.Point);

        if (double.IsPositiveInfinity(bound) && _best.Values is null)
        {
            var infeasible = new Solution { Status = SolveStatus.Infeasible };
            return kelley.Proof?.AsFarkas(infeasible) ?? infeasible;
        }

        var answer = Answer(ending, Math.Min(bound, _best.Objective));
        return ending == Ending.Infeasible ? answer : kelley.Proof?.AsDuals(answer) ?? answer;
    }

    private (Ending Ending, double Bound) CutRoot(OuterRelaxation lp, KelleyLoop kelley)
    {
        var ending = kelley.Run(RootRounds);
        var (first, bound, idle) = (kelley.Bound, kelley.Bound, 0);
        var pool = new CutPool(model.Problem.ColumnCount);
        for (var round = 0; ending == Ending.Settled && model.User.HasIntegers && round < MostGomoryRounds && idle < Patience; round++)
        {
            var point = new CutPoint(model.Problem, _domain, lp.Cuts, kelley.Point);
            TableauCuts.Separate(point, new ShiftedRow(point, new VariableBounds(point, [])), lp.Session, pool);
            if (pool.Choose(point.Values, 50, 1000 + model.Problem.Rows.NonzeroCount) is not [_, ..] cuts)
                break;
            lp.Add(cuts, bound);
            ending = kelley.Run(RootRounds);
            idle = kelley.Bound - bound > LeastShare * (kelley.Bound - first) && kelley.Bound > bound ? 0 : idle + 1;
            bound = Math.Max(bound, kelley.Bound);
        }

        return (ending, ending == Ending.Infeasible ? double.PositiveInfinity : bound);
    }

    private Solution Answer(Ending ending, double bound)
    {
        var status = _best.IsProvenBy(bound) ? SolveStatus.Optimal : ending == Ending.Stopped ? effort.StopStatus : SolveStatus.Limit;
        return new Solution
        {
            Status = status,
            Objective = effort.InUserSense(_best.Objective),
            Bound = effort.InUserSense(bound),
            Values = [.. _best.Values ?? []],
            Message = status == SolveStatus.Optimal || ending == Ending.Stopped ? null
                : ending == Ending.Diverged
                    ? "No tangents bound the objective, yet no ray proves the model unbounded. Give its variables bounds."
                : "Rounding errors keep the cuts from closing the gap. Rescale the model, or allow a wider gap.",
        };
    }
}
