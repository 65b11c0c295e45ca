namespace Lp.Plugins.Classic;

/// <summary>
/// Ends a run of degenerate steps by a perturbation that is never applied. Each bound is imagined further out by a random multiple of
/// an infinitesimal, and each quantity has an offset in that unit. Ties in the ratio test go to the imagined bound that is met first,
/// so the imagined objective falls at each step and no basis returns. No real value changes, and nothing has to be undone.
/// </summary>
internal sealed class PairTieBreaker(int variableCount)
{
    /// <summary>The degenerate steps in a row for which ties still go to the largest pivot.</summary>
    private const int Patience = 8;

    /// <summary>A tie is passed over if its pivot is below this share of the largest.</summary>
    private const double PivotShare = 1e-3;

    private readonly double[] _margins = Margins(variableCount), _offsets = new double[variableCount];
    private readonly List<(int Variable, double Velocity)> _moving = [];
    private int _stalledSteps;

    public bool IsStalled => _stalledSteps > 0;

    public bool IsNeeded => _stalledSteps >= Patience;

    public void Clear() => _moving.Clear();

    public void Add(int variable, double velocity)
    {
        if (IsNeeded)
            _moving.Add((variable, velocity));
    }

    public PairStop Choose(List<PairStop> ties, PairStop largest)
    {
        var (best, least) = (largest, double.PositiveInfinity);
        foreach (var tie in ties)
        {
            // One that was passed over may be beyond its imagined bound, which then moves out again.
            if (ImaginedStep(tie) <= 0)
                _offsets[tie.Variable] = 0;
            if (tie.Speed >= PivotShare * largest.Speed && ImaginedStep(tie) < least)
                (best, least) = (tie, ImaginedStep(tie));
        }

        return best;
    }

    public void Take(PairStop stop, bool isDegenerate)
    {
        if (!isDegenerate)
        {
            Reset();
            return;
        }

        var step = ImaginedStep(stop);
        foreach (var (variable, velocity) in _moving)
            _offsets[variable] += step * velocity;
        _stalledSteps++;
    }

    public void Reset()
    {
        if (IsNeeded)
            Array.Clear(_offsets);
        _stalledSteps = 0;
    }

    /// <summary>The seed is fixed, so that a solve repeats.</summary>
    private static double[] Margins(int count)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, count).Select(_ => 1 + random.NextDouble())];
    }

    private double ImaginedStep(PairStop stop) => (_margins[stop.Variable] / stop.Speed) - (_offsets[stop.Variable] / stop.Velocity);
}
