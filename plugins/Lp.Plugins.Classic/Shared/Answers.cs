namespace Lp.Plugins.Classic;

/// <summary>Makes solutions of vectors in the model's units, and says whether they prove what they claim.</summary>
internal static class Answers
{
    /// <summary>The residual that an answer may have: a fifth of what the engine's check allows.</summary>
    public const double Accuracy = 2e-7;

    /// <summary>A sum below this share of its terms may owe its sign to rounding.</summary>
    private const double Rounding = 1e-13;

    /// <summary>An optimum, from the duals of the model as a minimisation.</summary>
    public static Solution Optimal(Model model, double[] values, double[] minimisingDuals)
    {
        var duals = Array.ConvertAll(minimisingDuals, dual => dual == 0 ? 0 : model.Sign() * dual);
        return new Solution
        {
            Status = SolveStatus.Optimal,
            Objective = model.ObjectiveAt(values),
            Values = [.. values],
            Duals = [.. duals],
            ReducedCosts = [.. model.Costs.Select((cost, j) => cost - model.Matrix.Dot(j, duals))],
        };
    }

    public static Solution Infeasible(double[] farkas) => new() { Status = SolveStatus.Infeasible, Farkas = [.. Normalised(farkas)] };

    public static Solution Unbounded(double[] values, double[] ray) =>
        new() { Status = SolveStatus.Unbounded, Values = [.. values], Ray = [.. Normalised(ray)] };

    /// <summary>The answer at a limit or a cancellation, which has the point only if it is feasible.</summary>
    public static Solution Stopped(Model model, SolveStatus status, double[] values) => Residuals.OfPoint(model, values) <= Accuracy
        ? new Solution { Status = status, Values = [.. values], Objective = model.ObjectiveAt(values) }
        : new Solution { Status = status };

    public static Solution Failed(string reason) => new() { Status = SolveStatus.Failed, Message = $"{reason} Try --algorithm dual." };

    /// <summary>Whether a verdict's proof holds on the model to <see cref="Accuracy"/>. Any other status has nothing to prove.</summary>
    public static bool Holds(Model model, Solution answer)
    {
        bool IsFeasible() => Residuals.OfPoint(model, answer.Values.AsSpan()) <= Accuracy;
        switch (answer.Status)
        {
            case SolveStatus.Optimal:
                var bound = Residuals.OfMultipliers(model, model.Sign(), [.. answer.Duals.Select(dual => model.Sign() * dual)]);
                var objective = model.Sign() * (model.ObjectiveAt(answer.Values.AsSpan()) - model.ObjectiveConstant);
                return IsFeasible() && bound.Violation <= Accuracy
                    && Math.Abs(objective - bound.Value) <= Accuracy * Math.Max(1, Math.Abs(objective));
            case SolveStatus.Infeasible:
                var shortfall = Residuals.OfMultipliers(model, 0, answer.Farkas.AsSpan());
                return shortfall.Violation <= Accuracy && shortfall.Value > Rounding * shortfall.Magnitude;
            case SolveStatus.Unbounded:
                double[] slopes = [.. model.Costs.Zip(answer.Ray, (cost, entry) => model.Sign() * cost * entry)];
                return IsFeasible() && Residuals.OfRay(model, answer.Ray.AsSpan()) <= Accuracy
                    && slopes.Sum() < -Rounding * slopes.Sum(Math.Abs);
            default:
                return true;
        }
    }

    private static double[] Normalised(double[] vector) =>
        vector.Select(Math.Abs).DefaultIfEmpty().Max() is > 0 and var largest ? Array.ConvertAll(vector, entry => entry / largest) : vector;
}
