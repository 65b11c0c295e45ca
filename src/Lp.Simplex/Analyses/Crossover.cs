using System.Diagnostics;
using Lp.Plugins;

namespace Lp.Simplex;

/// <summary>
/// Turns an optimum into an optimal basis. A decomposition ends with a point and duals, which may lie inside the optimal faces. They
/// suggest a basis; pushes take first the point and then the duals to that basis's own; and the simplex closes whatever gap was left.
/// </summary>
internal static class Crossover
{
    /// <summary>An optimal basic solution, with the iterations that it took. An answer that is not optimal comes back as it is.</summary>
    public static Solution ToBasis(Model model, Solution answer, SolveContext context)
    {
        using var session = new SimplexSession(model);
        return ToBasis(model, answer, context, session);
    }

    /// <summary>The same, in a session of the model, which is left at that basis.</summary>
    public static Solution ToBasis(Model model, Solution answer, SolveContext context, SimplexSession session)
    {
        if (answer.Status != SolveStatus.Optimal)
            return answer with { Iterations = 0 };

        var start = Stopwatch.GetTimestamp();
        var (basis, pushes) = answer.Basis is { } given ? (given, 0) : Push(model, answer, context);
        session.RestoreBasis(basis);
        var status = session.Solve(context with
        {
            TimeLimit = context.TimeLimit - Stopwatch.GetElapsedTime(start),
            IterationLimit = context.IterationLimit - pushes,
        });

        // A stop on the way takes nothing from the point and the bound that were proven before.
        var solution = status is SolveStatus.Limit or SolveStatus.Cancelled
            ? answer with { Status = status }
            : Stages.Snapshot(model, session, status) with { Algorithm = answer.Algorithm };
        return solution with { Iterations = pushes + session.Iterations };
    }

    private static (Basis Basis, long Pushes) Push(Model model, Solution answer, SolveContext context)
    {
        if (answer.Values.Length != model.ColumnCount || answer.Duals.Length != model.RowCount)
            throw new InputException("A crossover needs a value for each column and a dual for each row.");

        var state = new SimplexState(new ScaledProblem(model, scaling: true));
        state.Start(context);
        state.Problem.RescaleIfGrown();
        var values = answer.Values.AsSpan();
        var point = new CrossoverPoint(state.Problem, values, model.ActivitiesAt(values), answer.Duals.AsSpan());
        CrossoverStart.Choose(state.Problem, point);
        new CrossoverPushes(state, point).Run();
        StoredBasis.Store(state);
        return (StoredBasis.Export(state.Problem), state.Budget.Iterations);
    }
}
