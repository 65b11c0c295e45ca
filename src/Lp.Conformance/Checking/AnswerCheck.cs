using static Lp.Conformance.Verdict;

namespace Lp.Conformance;

/// <summary>
/// Holds an answer against the known one. What the algorithm declares must be there, and whatever else it gives must be right.
/// </summary>
internal static class AnswerCheck
{
    /// <summary>Requires the known status and optimum, with the declared proofs.</summary>
    public static void Finished(Known known, Solution answer, AlgorithmCapabilities declared)
    {
        var model = known.Model;
        Require(
            answer.Status == known.Status,
            $"The status is {answer.Status}, but the model is {known.Status}. {answer.Message}".TrimEnd());
        var proves = declared.HasFlag(AlgorithmCapabilities.Certificates);
        if (answer.Status == SolveStatus.Optimal)
        {
            Proofs.Point(model, answer.Values);
            var (reached, optimum) = (model.ObjectiveAt(answer.Values.AsSpan()), known.Objective!.Value);
            Require(Proofs.Near(reached, optimum), $"Its point has the objective {reached}, but the optimum is {optimum}.");
            if (declared.HasFlag(AlgorithmCapabilities.Duals) && !model.HasIntegers)
                Proofs.Duals(model, answer.Duals, answer.ReducedCosts, optimum);
        }
        else if (proves && answer.Status == SolveStatus.Unbounded)
        {
            Proofs.Point(model, answer.Values);
            Proofs.Ray(model, answer.Ray);
        }
        else if (proves && !model.HasIntegers)
        {
            Proofs.Farkas(model, answer.Farkas);
        }

        Extras(known, answer);
    }

    /// <summary>Requires either the known answer, or the given stop with nothing untrue in it.</summary>
    public static void FinishedOrStopped(Known known, Solution answer, SolveStatus stop, AlgorithmCapabilities declared)
    {
        Require(
            answer.Status == stop || answer.Status == known.Status,
            $"The status is {answer.Status}, not {stop}. {answer.Message}".TrimEnd());
        if (answer.Status == stop)
            Extras(known, answer);
        else
            Finished(known, answer, declared);
    }

    private static void Extras(Known known, Solution answer)
    {
        var model = known.Model;
        Require(answer.Iterations >= 0, $"It counts {answer.Iterations} iterations.");
        if (answer.Bound is { } bound && known.Objective is { } optimum)
        {
            var holds = Proofs.Sign(model) * (optimum - bound) >= 0 || Proofs.Near(bound, optimum);
            Require(holds, $"Its bound {bound} cuts off the optimum {optimum}.");
        }

        if (answer.Values.IsDefaultOrEmpty && model.ColumnCount > 0)
            return;
        if (known.Status == SolveStatus.Infeasible)
        {
            Require(answer.Values.IsDefaultOrEmpty, "It gives values, which must be feasible, for an infeasible model.");
            return;
        }

        Proofs.Point(model, answer.Values);
        var reached = model.ObjectiveAt(answer.Values.AsSpan());
        if (answer.Objective is { } objective && answer.Status != SolveStatus.Unbounded)
        {
            Require(
                Proofs.Near(objective, reached), $"It reports the objective {objective}, but its point has {reached} with the constant.");
        }

        if (!answer.Activities.IsDefaultOrEmpty)
            Proofs.Same(answer.Activities, model.Matrix.Multiply(answer.Values.AsSpan()), "activities", "Ax");
    }
}
