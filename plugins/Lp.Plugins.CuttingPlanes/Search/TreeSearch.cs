namespace Lp.Plugins.CuttingPlanes;

/// <summary>How a search ended.</summary>
/// <param name="Bound">No point of its problem is better, other than the incumbent.</param>
/// <param name="IsComplete">Whether nothing is left to search.</param>
internal sealed record SearchEnd(double Bound, bool IsComplete)
{
    /// <summary>An improving ray of the relaxation, in the plain form's columns.</summary>
    public double[]? Ray { get; init; }

    /// <summary>Why it is not complete, if no limit is the cause.</summary>
    public string? Doubt { get; init; }
}

/// <summary>
/// Branch and cut from start to end: presolve, strengthen the root, and search the tree. If the root fixes many columns, what is left
/// is a new problem, and the search starts again on that.
/// </summary>
internal static class TreeSearch
{
    public static SearchEnd Run(IntegerProblem problem, SearchSettings settings, Effort effort, Incumbent incumbent)
    {
        if ((settings.Presolve ? IntegerPresolve.Reduce(problem, effort) : problem) is not { } reduced)
            return new SearchEnd(double.PositiveInfinity, IsComplete: true);

        using var work = new Workspace(reduced, settings, effort, incumbent);
        var root = new Root(work);
        var end = Search(work, root);

        // Whatever was pruned, here or by a fixing, is no better than what was wanted.
        var bound = Math.Min(reduced.Grid.RoundUp(end.Bound), reduced.Grid.Above(incumbent.Wanted));
        return end with { Bound = Math.Max(bound, root.GaplessBound) };
    }

    private static SearchEnd Search(Workspace work, Root root)
    {
        var end = root.Run() ?? (work.ShouldRestart ? null : new Tree(work, root).Run());
        if (end is not null)
            return end;

        var model = work.Lp.ToModel(withAllBounds: true);
        var origin = work.Problem.Origin with { Rows = [.. work.Problem.Origin.Rows, .. work.Lp.Cuts.Select(_ => -1)] };
        var again = work.Settings with { Restarts = work.Settings.Restarts + 1 };
        end = Run(new IntegerProblem(model, origin), again, work.Effort, work.Incumbent);
        return end with { Bound = Math.Max(end.Bound, root.Bound) };
    }
}
