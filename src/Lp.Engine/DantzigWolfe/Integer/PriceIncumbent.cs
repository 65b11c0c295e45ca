using Lp.Engine.Rounds;
using Lp.Engine.Verification;

namespace Lp.Engine.DantzigWolfe;

/// <summary>The best integer point of a search, and the bound that is proven beside it.</summary>
internal sealed class PriceIncumbent(Model model, double gap)
{
    /// <summary>Column generation cannot close a node further than this.</summary>
    private const double LeastGap = 1e-8;

    private readonly int[] _integers = Box.IntegersIn(model.ColumnKinds);
    private ImmutableArray<double> _values = [];

    public Bounds Bounds { get; } = new(model, gap);

    public bool Exists => double.IsFinite(Bounds.Upper);

    /// <summary>Whether the final check will take the point as optimal.</summary>
    public bool IsProven => IsWithin(Bounds.Lower, Math.Max(gap, SolutionCheck.Tolerance));

    /// <summary>Whether a node with this bound can hold no point that is better by more than the gap.</summary>
    public bool Settles(double bound) => IsWithin(bound, Math.Max(gap, LeastGap));

    /// <summary>Keeps a point if it is whole, feasible and the best so far.</summary>
    public void Offer(ImmutableArray<double> values)
    {
        if (Array.Exists(_integers, j => Box.Fractionality(values[j]) > Box.Integrality))
            return;

        double[] rounded = [.. values];
        foreach (var j in _integers)
            rounded[j] = Math.Round(rounded[j]) + 0.0;
        if (Residuals.OfPoint(model, rounded) <= SolutionCheck.Tolerance
            && Bounds.Reduce(model.Sign() * rounded.Select((value, j) => model.Costs[j] * value).Sum()))
        {
            _values = [.. rounded];
        }
    }

    public void Report(Bounds bounds)
    {
        bounds.Raise(Bounds.Lower);
        bounds.Reduce(Bounds.Upper);
    }

    public Solution ToSolution(SolveStatus status) =>
        new() { Status = status, Values = _values, Objective = Bounds.Objective, Bound = Bounds.Bound };

    private bool IsWithin(double bound, double allowed)
    {
        var trial = new Bounds(model, allowed);
        trial.Raise(bound);
        trial.Reduce(Bounds.Upper);
        return trial.Closed;
    }
}
