using Lp.Plugins;

namespace Lp.Simplex;

/// <summary>Answers a <see cref="RangingRequest"/>: crosses over to a basis, sweeps its tableau, and unscales the ranges.</summary>
internal sealed class Ranging(Model model, Solution solution, SimplexState state, TableauSweep sweep)
{
    /// <summary>A scaled distance or reduced cost below this share of its terms is zero but for rounding.</summary>
    private const double Zero = 1e-9;

    public static Analyzed Analyze(Model model, Solution answer, SolveContext context)
    {
        var budget = new Budget();
        budget.Start(context);
        using var session = new SimplexSession(model);
        var solution = Crossover.ToBasis(model, answer, context, session);
        if (solution.Status != SolveStatus.Optimal)
            return new(solution, null);

        var sweep = new TableauSweep(session.State);
        if (!sweep.Run(budget))
            return new(solution with { Status = budget.StopStatus }, null);

        var ranging = new Ranging(model, solution, session.State, sweep);
        var columns = Enumerable.Range(0, model.ColumnCount).Select(ranging.Column);
        var rows = Enumerable.Range(0, model.RowCount).Select(ranging.Row);
        return new(solution, new RangingResult([.. columns], [.. rows]));
    }

    /// <summary><c>origin + factor × changes</c>.</summary>
    private static ValueRange Around(double origin, double factor, ValueRange changes) => factor > 0
        ? new(origin + (factor * changes.Low), origin + (factor * changes.High))
        : new(origin + (factor * changes.High), origin + (factor * changes.Low));

    private ColumnRanging Column(int j)
    {
        var (status, value, scale) = (solution.Basis!.Columns[j], solution.Values[j], state.Problem.Columns[j].Scale);
        var costRange = Around(model.Costs[j], state.Problem.Sign / scale, sweep.CostChanges[j]);
        var (bound, range) = Bound(j, status, value, new(model.ColumnLower[j], model.ColumnUpper[j]), scale);
        return new(model.ColumnName(j), status, value, solution.ReducedCosts[j], model.Costs[j], costRange, bound, range, Tie(j));
    }

    private RowRanging Row(int i)
    {
        var (logical, status, scale) = (model.ColumnCount + i, solution.Basis!.Rows[i], state.Problem.Logicals[i].Scale);
        var (bound, range) = Bound(logical, status, solution.Activities[i], new(model.RowLower[i], model.RowUpper[i]), -scale);
        return new(model.RowName(i), status, solution.Activities[i], solution.Duals[i], bound, range, Tie(logical));
    }

    /// <summary>The active bound, or else the nearer one, and its range. Equal bounds move together, and others cannot cross.</summary>
    private (double? Bound, ValueRange Range) Bound(int variable, BasisStatus status, double value, ValueRange bounds, double factor)
    {
        var (lower, upper) = bounds;
        if (double.IsInfinity(lower) && double.IsInfinity(upper))
            return (null, bounds);
        if (status == BasisStatus.Basic)
        {
            return lower == upper ? (lower, bounds)
                : value - lower <= upper - value ? (lower, new ValueRange(double.NegativeInfinity, Math.Max(lower, value)))
                : (upper, new ValueRange(Math.Min(upper, value), double.PositiveInfinity));
        }

        var bound = status == BasisStatus.AtUpper ? upper : lower;
        var range = Around(bound, factor, sweep.ValueChanges[variable]);
        return lower == upper ? (bound, range)
            : status == BasisStatus.AtUpper ? (bound, range with { Low = Math.Max(range.Low, lower) })
            : (bound, range with { High = Math.Min(range.High, upper) });
    }

    private RangingTie Tie(int variable)
    {
        if (state.PositionOf[variable] is >= 0 and var position)
        {
            var basic = state.Basics[position];
            return -basic.Violation <= Zero * Math.Max(1, Math.Abs(basic.Value)) ? RangingTie.Degenerate : RangingTie.None;
        }

        var (move, changes) = (state.Moves[variable], sweep.ValueChanges[variable]);
        if (move == Move.None || Math.Abs(state.ReducedCosts[variable]) > Zero * Math.Max(state.CostSize, Math.Abs(state.Costs[variable])))
            return RangingTie.None;
        var step = Math.Max(move == Move.Down ? 0 : changes.High, move == Move.Up ? 0 : -changes.Low);
        return step > Tolerances.Feasibility ? RangingTie.Alternative : RangingTie.Blocked;
    }
}
