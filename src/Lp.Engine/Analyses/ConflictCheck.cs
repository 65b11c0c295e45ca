using Lp.Engine.Verification;
using Lp.Plugins;

namespace Lp.Engine.Analyses;

/// <summary>
/// Checks a worker's conflict on the original model: that its members are the model's bounds and are infeasible by themselves, and that
/// the least change is both enough and least. That each member is needed rests on the worker's solves.
/// </summary>
internal static class ConflictCheck
{
    /// <summary>The analysis with its conflict as a model, or a failure if the conflict proves nothing.</summary>
    public static Analyzed Verify(Model model, Analyzed claim)
    {
        if (claim.Result is null)
            return claim;
        if (claim.Result is not ConflictResult { Members.IsEmpty: false } conflict || !conflict.Members.All(m => IsOf(model, m.Bound)))
            return Refuted("It is empty, or has a bound that the model lacks.");

        var part = new Subsystem(model, [.. conflict.Members.Select(member => member.Bound)]);
        var farkas = new double[part.Model.RowCount];
        foreach (var member in conflict.Members.Where(member => member.Bound.IsRow))
            farkas[part.PlaceOf(member.Bound)] += member.Multiplier;
        var proof = SolutionCheck.Verify(part.Model, new Solution { Status = SolveStatus.Infeasible, Farkas = [.. farkas] });
        if (proof.Status != SolveStatus.Infeasible)
            return Refuted(proof.Message);

        conflict = conflict with { Model = part.Model };
        if (claim.Solution.Status != SolveStatus.Infeasible && conflict.LeastChange is null)
            return claim with { Result = conflict };
        return conflict.LeastChange is { } change && IsEnough(model, change) && IsLeast(model, change)
            ? claim with { Result = conflict }
            : new(
                claim.Solution with { Message = "Rounding errors kept the least change of bounds from being proved, so it is left out." },
                conflict with { LeastChange = null });
    }

    private static bool IsOf(Model model, ConflictBound bound) =>
        (uint)bound.Index < (uint)(bound.IsRow ? model.RowCount : model.ColumnCount)
        && double.IsFinite(bound.Value) && bound == Subsystem.BoundOf(model, bound.IsRow, bound.Index, bound.IsUpper);

    private static bool IsEnough(Model model, LeastChange change)
    {
        if (change.Values.Length != model.ColumnCount || !change.Values.All(double.IsFinite)
            || !change.Moves.All(move => IsOf(model, move.Bound) && double.IsFinite(move.To)))
        {
            return false;
        }

        ImmutableArray<double> Moved(ImmutableArray<double> side, bool isRow, bool isUpper)
        {
            var moved = side.ToArray();
            foreach (var move in change.Moves.Where(move => move.Bound.IsRow == isRow && move.Bound.IsUpper == isUpper))
                moved[move.Bound.Index] = move.To;
            return [.. moved];
        }

        var changed = model with
        {
            RowLower = Moved(model.RowLower, isRow: true, isUpper: false),
            RowUpper = Moved(model.RowUpper, isRow: true, isUpper: true),
            ColumnLower = Moved(model.ColumnLower, isRow: false, isUpper: false),
            ColumnUpper = Moved(model.ColumnUpper, isRow: false, isUpper: true),
        };
        return Residuals.OfPoint(changed, change.Values.AsSpan()) <= SolutionCheck.Tolerance;
    }

    /// <summary>A unit of change takes at most its bound's multiplier from a proof's shortfall, and crossed bounds must meet.</summary>
    private static bool IsLeast(Model model, LeastChange change)
    {
        if (change.Duals.Length != model.RowCount)
            return false;
        var uncrossed = model with
        {
            RowLower = [.. model.RowLower.Zip(model.RowUpper, Math.Min)],
            RowUpper = [.. model.RowLower.Zip(model.RowUpper, Math.Max)],
            ColumnLower = [.. model.ColumnLower.Zip(model.ColumnUpper, Math.Min)],
            ColumnUpper = [.. model.ColumnLower.Zip(model.ColumnUpper, Math.Max)],
        };
        var overlap = model.RowLower.Concat(model.ColumnLower)
            .Zip(model.RowUpper.Concat(model.ColumnUpper), (lower, upper) => Math.Max(0, lower - upper)).Sum();
        var columnRates = Enumerable.Range(0, model.ColumnCount).Select(j => model.Matrix.Dot(j, change.Duals.AsSpan()));
        var steepest = change.Duals.Concat(columnRates).Select(Math.Abs).Append(1).Max();
        var proof = Residuals.OfMultipliers(uncrossed, 0, change.Duals.AsSpan());
        return proof.Violation <= SolutionCheck.Tolerance
            && change.Total - overlap - (proof.Value / steepest) <= SolutionCheck.Tolerance * Math.Max(1, change.Total);
    }

    private static Analyzed Refuted(string? reason) => new(
        new Solution { Status = SolveStatus.Failed, Message = $"The model is infeasible, but the conflict failed its check. {reason}" },
        Result: null);
}
