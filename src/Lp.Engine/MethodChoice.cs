using Lp.Engine.Structure;

namespace Lp.Engine;

/// <summary>The method that will run, on what, and why.</summary>
/// <param name="Method">Never <see cref="SolveMethod.Auto"/>.</param>
/// <param name="Problem">The problem as given; but a stochastic one is written out unless Benders takes its scenarios.</param>
/// <param name="Shape">The blocks of a decomposition, unless they are the problem's scenarios.</param>
/// <param name="Reason">One line for the user, where something was chosen or found for them.</param>
internal sealed record MethodChoice(SolveMethod Method, Problem Problem, BlockShape? Shape = null, string? Reason = null)
{
    /// <summary>The number of blocks, or null for a direct solve.</summary>
    public int? Blocks => Shape?.BlockCount ?? Problem.Scenarios?.Count;

    /// <summary>The reformulation, where a checkpoint has settled it.</summary>
    public Reformulation? Form { get; init; }

    /// <summary>Follows the user's choice of method, or makes one.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="asked">The user's choice.</param>
    /// <param name="shouldStop">Ends a search for blocks early, with the best found so far.</param>
    /// <exception cref="InputException">A decomposition is asked for, but the problem has no blocks.</exception>
    public static MethodChoice For(Problem problem, SolveMethod asked, Func<bool>? shouldStop = null)
    {
        if (!problem.Model.IsLinear)
        {
            if (asked is not (SolveMethod.Auto or SolveMethod.Direct))
                problem.Model.CheckLinear(NameOf(asked));
            return asked == SolveMethod.Auto ? Direct(problem, "the model is not linear") : new MethodChoice(asked, problem);
        }

        if (problem.Start is not null)
        {
            asked = asked is SolveMethod.Auto or SolveMethod.Direct ? SolveMethod.Direct : throw new InputException(
                $"{NameOf(asked)} cannot start from a basis. Use the direct method, or leave the basis out.");
        }

        if (problem.Scenarios is { } scenarios)
            return ForScenarios(problem, scenarios, asked);
        return asked switch
        {
            SolveMethod.Direct => new MethodChoice(asked, problem),
            SolveMethod.Auto when problem.Structure is null => Unaided(problem, shouldStop),
            SolveMethod.Auto => Advised(problem),
            _ => Decomposed(problem, asked, shouldStop),
        };
    }

    private static MethodChoice ForScenarios(Problem problem, ScenarioSet scenarios, SolveMethod asked)
    {
        // Relaxing such a column widens each scenario's own bounds, which relaxing the core would not do.
        bool IsSemiBound(RandomPlace place) =>
            place.Kind is RandomPlaceKind.ColumnLower or RandomPlaceKind.ColumnUpper && problem.Model.ColumnKinds[place.Column].IsSemi();
        if (problem.Model.HasIntegers && scenarios.Places.Any(IsSemiBound))
            return For(problem.Equivalent!.Build(withNames: false), asked);

        var count = scenarios.Count;
        if (asked == SolveMethod.Benders)
            return new MethodChoice(asked, problem);
        if (asked == SolveMethod.Auto && count > 1)
            return new MethodChoice(SolveMethod.Benders, problem, Reason: $"Using Benders: {count} scenarios share the first stage.");

        var whole = problem.Equivalent!.Build(withNames: false);
        return asked == SolveMethod.Auto ? Direct(whole, "there is only one scenario") : For(whole, asked);
    }

    /// <summary>The user names the method, and the blocks are given or must be found.</summary>
    private static MethodChoice Decomposed(Problem problem, SolveMethod method, Func<bool>? shouldStop)
    {
        if (problem.Structure is { BlockCount: 0 })
        {
            throw new InputException(
                $"{NameOf(method)} needs blocks, but the structure has no blocks. Leave --dec out to search for some.");
        }

        if (problem.Structure is not null)
        {
            var given = GivenShape(problem);
            return new MethodChoice(method, problem, given, Change(method, given) is { } change ? $"Given {given}{change}." : null);
        }

        var found = StructureSearch.Find(problem.Model, method, SearchBudget.Unlimited(shouldStop));
        if (found is not null)
            return new MethodChoice(method, problem, found, $"Found {found}{Change(method, found)}.");

        // A solve that was stopped during the search ends with that status, before any method runs.
        return shouldStop?.Invoke() == true ? new MethodChoice(method, problem) : throw new InputException(
            $"{NameOf(method)} needs blocks, but no block structure was found in the model. Give one with --dec, or use --method direct.");
    }

    /// <summary>Whoever gives a structure knows the model, so it is used unless it is plainly a loss.</summary>
    private static MethodChoice Advised(Problem problem)
    {
        var shape = GivenShape(problem);
        if (shape.BlockCount < 2)
            return Direct(problem, $"the structure has {(shape.BlockCount == 0 ? "no blocks" : "only one block")}");

        var estimate = new CostEstimate(problem.Model, shape);
        return estimate.IsClearLoss
            ? Direct(problem, $"the structure given ({shape}) has too many links to gain from")
            : new MethodChoice(
                estimate.Method, problem, shape, $"Using {NameOf(estimate.Method)}: {shape}{Change(estimate.Method, shape)}.");
    }

    /// <summary>With only a matrix to go by, both the search and the decomposition must earn their cost.</summary>
    private static MethodChoice Unaided(Problem problem, Func<bool>? shouldStop)
    {
        if (CostEstimate.SearchPasses(problem.Model) is not { } passes)
            return Direct(problem, "the model is too small to repay a search for blocks");
        if (StructureSearch.Find(problem.Model, SolveMethod.Auto, new SearchBudget(passes, shouldStop)) is not { } shape)
            return Direct(problem, "a quick search found no blocks");

        var estimate = new CostEstimate(problem.Model, shape);
        return estimate.IsClearGain
            ? new MethodChoice(
                estimate.Method,
                problem,
                shape,
                $"Using {NameOf(estimate.Method)}: found {shape}, which promise a faster solve{Change(estimate.Method, shape)}.")
            : Direct(problem, $"the best structure of a quick search ({shape}) promises no clear gain");
    }

    public static MethodChoice Direct(Problem problem, string reason) =>
        new(SolveMethod.Direct, problem, Reason: $"Solving directly: {reason}.");

    public static BlockShape GivenShape(Problem problem) => new(problem.Model, new BlockLayout(problem.Model, problem.Structure!));

    /// <summary>A clause on the reformulation, if the method needs one.</summary>
    private static string? Change(SolveMethod method, BlockShape shape) => method switch
    {
        SolveMethod.Benders when shape.LinkingRows > 0 => "; the linking rows move to the first stage",
        not SolveMethod.Benders when shape.LinkingColumns > 0 => "; each block gets its own copy of the linking columns",
        _ => null,
    };

    private static string NameOf(SolveMethod method) => method switch
    {
        SolveMethod.DantzigWolfe => "Dantzig-Wolfe",
        SolveMethod.Benders => "Benders",
        _ => "Lagrangian decomposition",
    };
}
