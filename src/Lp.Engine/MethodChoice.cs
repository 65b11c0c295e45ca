using Lp.Engine.Structure;

namespace Lp.Engine;

/// <summary>The method that will run, and for a decomposition its blocks.</summary>
internal sealed record MethodChoice(SolveMethod Method, BlockLayout? Layout = null)
{
    /// <summary>Follows the user's choice, or makes one and tells the observer why.</summary>
    /// <exception cref="InputException">The chosen method does not fit the problem's structure.</exception>
    public static MethodChoice For(Problem problem, SolveMethod asked, ISolveObserver? observer)
    {
        if (asked == SolveMethod.Direct)
            return new MethodChoice(SolveMethod.Direct);

        var layout = problem.Structure is { BlockCount: > 0 } structure ? new BlockLayout(problem.Model, structure) : null;
        if (asked == SolveMethod.Benders)
            return new MethodChoice(asked, layout ?? throw new InputException("Benders needs blocks. Give a structure with --dec."));
        if (layout is { LinkingColumns: [] })
        {
            var (blocks, links) = (Count(layout.Blocks.Count, "block"), Count(layout.Master.Rows.Length, "linking row"));
            if (asked == SolveMethod.Auto)
                observer?.Noted($"Using Dantzig-Wolfe: {blocks}, {links}.");
            return new MethodChoice(asked == SolveMethod.Lagrangian ? asked : SolveMethod.DantzigWolfe, layout);
        }

        var obstacle = layout?.LinkingColumns is { } shared
            ? $"the blocks share {Count(shared.Count, "column")}, such as {problem.Model.ColumnName(shared[0])}"
            : problem.Structure is null ? "no block structure was given" : "the structure has no blocks";
        if (asked is SolveMethod.DantzigWolfe or SolveMethod.Lagrangian)
        {
            throw new InputException(
                $"{(asked == SolveMethod.Lagrangian ? "Lagrangian decomposition" : "Dantzig-Wolfe")} needs blocks that share only rows, "
                + $"but {obstacle}. Give such a structure with --dec, or use --method direct.");
        }

        observer?.Noted($"Solving directly: {obstacle}.");
        return new MethodChoice(SolveMethod.Direct);
    }

    private static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";
}
