namespace Lp.Plugins.CuttingPlanes;

/// <summary>What the parts of one search share.</summary>
internal sealed class Workspace : IDisposable
{
    public Workspace(IntegerProblem problem, SearchSettings settings, Effort effort, Incumbent incumbent)
    {
        (Problem, Settings, Effort, Incumbent, Domain) = (problem, settings, effort, incumbent, new Domain(problem));
        (Lp, PseudoCosts) = (new Relaxation(problem, Domain, effort, incumbent), new PseudoCosts(problem.ColumnCount));
    }

    public IntegerProblem Problem { get; }

    public SearchSettings Settings { get; }

    public Effort Effort { get; }

    public Incumbent Incumbent { get; }

    public Domain Domain { get; }

    public Relaxation Lp { get; }

    public PseudoCosts PseudoCosts { get; }

    /// <summary>Seeded, so that a solve can be repeated.</summary>
    public Random Random { get; } = new(1);

    public bool IsSpent => Effort.Iterations >= Settings.LastIteration || Effort.IsSpent;

    /// <summary>Lists the integer columns that the relaxation's last point leaves fractional, with their values.</summary>
    public void FindFractional(List<(int Column, double Value)> found, double tolerance = Tolerances.Integrality)
    {
        found.Clear();
        var values = Lp.Values;
        foreach (var j in Problem.Integers)
        {
            var value = values[j];
            if (!Tolerances.IsWhole(value, tolerance) && value > Domain.Lower[j] && value < Domain.Upper[j])
                found.Add((j, value));
        }
    }

    public void Offer(ReadOnlySpan<double> values) => Incumbent.Offer(Problem.Origin, values);

    public void Dispose() => Lp.Dispose();
}
