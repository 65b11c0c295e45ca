using Lp.Engine.Rounds;
using Lp.Engine.Tracing;
using Lp.Engine.Verification;

namespace Lp.Engine.Generating;

/// <summary>A solve with the user's pricer or separator. Its answer is checked on the model as generated.</summary>
internal sealed class GenerationRun(Problem problem, Generation source, SolveRun run)
{
    public MethodChoice Choice { get; } = new(source.Method, problem);

    /// <summary>What was added, once the solve has ended.</summary>
    public GeneratedParts Parts { get; private set; } = new([], []);

    /// <summary>The run, or null if the options have no pricer or separator.</summary>
    /// <exception cref="InputException">The problem or the other options do not go with generation.</exception>
    public static GenerationRun? For(Problem problem, SolveOptions options, SolveRun run)
    {
        if (options.Generation is not { } source)
        {
            return options.Method is SolveMethod.ColumnGeneration or SolveMethod.RowGeneration
                ? throw new InputException($"--method {JournalLines.NameOf(options.Method)} needs "
                    + $"{(options.Method == SolveMethod.ColumnGeneration ? "--pricer" : "--separator")} (SolveOptions.Generation).")
                : null;
        }

        problem.Model.CheckLinear($"A solve with a {source.Role}");
        return Refusal(problem, options, source) is { } refusal
            ? throw new InputException($"A solve with a {source.Role} {refusal}")
            : new(problem, source, run);
    }

    public async Task<Solution> SolveAsync(Model start, CancellationToken cancellation)
    {
        if (problem.Structure is { BlockCount: > 0 })
            run.Observer?.Warned($"The model's blocks are not used in a solve with a {source.Role}.");
        if (start.HasCrossedBounds())
            return SolutionCheck.Verify(start, SolveEngine.CrossedBounds());

        var oracle = new Oracle(source, start, run);
        var isPriced = source.Method == SolveMethod.ColumnGeneration;
        IGeneratingMethod method = isPriced ? new ColumnGeneration(start, oracle, run) : new RowGeneration(start, oracle, run);
        var claim = await RoundDriver.RunAsync(method, start, run, cancellation).ConfigureAwait(false);
        Parts = method.Parts;
        var answer = SolutionCheck.Verify(Parts.AddTo(start), claim, run.Gap);
        if (answer.Status == SolveStatus.Failed && claim.Status != SolveStatus.Failed)
            return answer with { Message = $"{answer.Message} An answer of {oracle.Title} may have overlooked what it proposed later." };

        if (Trusted(answer, isPriced) is { } trusted)
        {
            var (count, noun) = isPriced ? (Parts.Columns.Length, "column") : (Parts.Rows.Length, "row");
            run.Observer?.Noted($"The answer was checked on the model with its {count} generated {noun}{(count == 1 ? "" : "s")}. "
                + $"{trusted} rests on the word of {oracle.Title} that no other {noun} {(isPriced ? "helps" : "is violated")}.");
        }

        return answer;
    }

    /// <summary>What the check cannot prove of the unwritten model.</summary>
    private static string? Trusted(Solution answer, bool isPriced) => (answer.Status, isPriced) switch
    {
        (SolveStatus.Optimal, true) => "Optimality",
        (SolveStatus.Optimal, false) => "Feasibility, and so optimality,",
        (SolveStatus.Infeasible, true) => "Infeasibility",
        (SolveStatus.Unbounded, false) => "Unboundedness",
        (_, true) when answer.Bound is not null => "The bound",
        (_, false) when answer.Objective is not null => "Feasibility",
        _ => null,
    };

    private static string? Refusal(Problem problem, SolveOptions options, Generation source) =>
        source.Plugin is { } name && string.IsNullOrWhiteSpace(name) ? "needs its name, which is empty."
        : problem.Model.HasIntegers && !options.Relax ? "takes no integer columns. Use --relax (SolveOptions.Relax) for the relaxation."
        : problem.Scenarios is not null ? "takes no stochastic program."
        : problem.Start is not null ? "cannot start from a basis."
        : options.Method != SolveMethod.Auto && options.Method != source.Method ? "has its own method. Leave out --method and any basis."
        : options.Analysis is not null ? "makes no analysis. Analyse the model as generated (GeneratedParts.AddTo)."
        : SolvePlugins.SetsMasterApart(options) ? "has only a master. Choose its plugin with --algorithm and --option."
        : null;
}
