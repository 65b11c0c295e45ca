namespace Lp.Engine.Rounds;

/// <summary>The best bounds on a decomposition's optimum. Methods give them for the minimisation, without the constant.</summary>
internal sealed class Bounds(Model model, double gap)
{
    /// <summary>The final check sums the bound in another way, so a method stops a little inside the gap.</summary>
    private const double Margin = 0.9;

    /// <summary>The best proven bound, or negative infinity.</summary>
    public double Lower { get; private set; } = double.NegativeInfinity;

    /// <summary>The objective of the best feasible point, or positive infinity.</summary>
    public double Upper { get; private set; } = double.PositiveInfinity;

    /// <summary><see cref="Upper"/> as the user knows it, if it is finite.</summary>
    public double? Objective => InModelSense(Upper);

    /// <summary><see cref="Lower"/> as the user knows it, if it is finite.</summary>
    public double? Bound => InModelSense(Math.Min(Lower, Upper));

    /// <summary>Whether the objective is within the gap of every value between the bounds.</summary>
    public bool Closed => (Objective, Bound) is ({ } objective, { } bound)
        && Upper - Lower <= Margin * gap * Math.Max(1, objective * bound > 0 ? Math.Min(Math.Abs(objective), Math.Abs(bound)) : 0);

    /// <summary>Takes a proven bound, and says whether it is the best so far.</summary>
    public bool Raise(double lower)
    {
        if (!(lower > Lower))
            return false;
        Lower = lower;
        return true;
    }

    /// <summary>Takes a feasible point's objective, and says whether it is the best so far.</summary>
    public bool Reduce(double upper)
    {
        if (!(upper < Upper))
            return false;
        Upper = upper;
        return true;
    }

    private double? InModelSense(double value) => double.IsFinite(value) ? (model.Sign() * value) + model.ObjectiveConstant : null;
}
