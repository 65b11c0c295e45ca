using Lp.Engine.Rounds;
using Lp.Engine.Verification;

namespace Lp.Engine.Lagrangian;

/// <summary>The best whole point and the best bound of an integer model, and the verdict that they support.</summary>
internal sealed class Incumbent(Model model, double gap)
{
    /// <summary>The blocks are solved to this share of their objectives, so no smaller gap can be told from none.</summary>
    private const double LeastGap = 1e-8;

    /// <summary>A bound this little above a whole number, as a share of it, may be that number with rounding error.</summary>
    private const double Noise = 1e-6;

    private readonly Bounds _bounds = new(model, Math.Max(gap, LeastGap));
    private readonly bool _hasWholeObjective = model.Costs.Index().All(cost =>
        cost.Item == 0 || (double.IsInteger(cost.Item) && model.ColumnKinds[cost.Index].IsWhole()));

    private ImmutableArray<double> _values = [];

    public bool Exists => !_values.IsEmpty;

    public bool IsOptimal => _bounds.Closed;

    /// <summary>The distance between the bounds, which is infinite while one is missing.</summary>
    public double Distance => _bounds.Upper - _bounds.Lower;

    /// <summary>Whether a point with this objective, as a minimisation without the constant, would be the best so far.</summary>
    public bool IsWorseThan(double objective) => objective < _bounds.Upper;

    /// <summary>Takes a whole point if it is feasible and the best so far.</summary>
    public void Offer(ImmutableArray<double> values)
    {
        if (Residuals.OfPoint(model.Widened(), values.AsSpan()) <= SolutionCheck.Tolerance
            && _bounds.Reduce(model.Sign() * (model.ObjectiveAt(values.AsSpan()) - model.ObjectiveConstant)))
        {
            _values = values;
        }
    }

    /// <summary>Takes a proven bound on the minimisation, and rounds it up if every point has a whole objective.</summary>
    public void Raise(double bound) => _bounds.Raise(
        _hasWholeObjective && double.IsFinite(bound) ? Math.Max(bound, Math.Ceiling(bound - (Noise * (1 + Math.Abs(bound))))) : bound);

    /// <summary>Ends a round: passes the bounds on, and gives the verdict if they have closed.</summary>
    public RoundOutcome Report(Bounds bounds, RoundOutcome outcome)
    {
        bounds.Raise(_bounds.Lower);
        bounds.Reduce(_bounds.Upper);
        return IsOptimal ? outcome with { Verdict = Answer(SolveStatus.Optimal) } : outcome;
    }

    public Solution Answer(SolveStatus status) =>
        new() { Status = status, Values = _values, Objective = _bounds.Objective, Bound = _bounds.Bound };

    /// <summary>The answer when the method can do no more.</summary>
    /// <param name="ray">An improving ray, if one is known. With a whole point it proves the model unbounded (Meyer, 1974).</param>
    /// <param name="advice">The methods that can close the gap.</param>
    public Solution Final(ImmutableArray<double> ray, string advice) => Exists && !ray.IsEmpty
        ? new Solution { Status = SolveStatus.Unbounded, Values = _values, Ray = ray }
        : Answer(SolveStatus.Limit) with
        {
            Message = $"The Lagrangian bound can rise no further, and {(Exists ? "a gap remains" : "no feasible point was found")}. "
                + $"Use {advice}, which can branch.",
        };
}
