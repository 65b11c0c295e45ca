namespace Lp.Plugins.Classic;

/// <summary>
/// What every classic method does before its first iteration: it refuses what is no linear program, and starts the count.
/// </summary>
public abstract class ClassicAlgorithm : IAlgorithm
{
    private protected ClassicAlgorithm()
    {
    }

    /// <inheritdoc/>
    public abstract string Name { get; }

    /// <inheritdoc/>
    public abstract string Description { get; }

    /// <inheritdoc/>
    public abstract IReadOnlyList<AlgorithmOption> Options { get; }

    /// <inheritdoc/>
    public virtual AlgorithmCapabilities Capabilities =>
        AlgorithmCapabilities.Duals | AlgorithmCapabilities.Certificates | AlgorithmCapabilities.PivotEvents;

    /// <inheritdoc/>
    public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context)
    {
        CheckContinuous(model);
        if (model.HasCrossedBounds())
            return new Solution { Status = SolveStatus.Infeasible, Farkas = [.. new double[model.RowCount]] };

        var run = new Run(context);
        return Solve(model, options, run) with { Iterations = run.Iterations };
    }

    /// <summary>Solves a linear, continuous model with no crossed bounds.</summary>
    private protected abstract Solution Solve(Model model, IReadOnlyDictionary<string, string> options, Run run);

    /// <exception cref="InputException">The model is nonlinear, or has integer columns.</exception>
    private protected void CheckContinuous(Model model)
    {
        model.CheckLinear($"The algorithm '{Name}'");
        if (model.HasIntegers)
            throw new InputException($"The algorithm '{Name}' takes no integer columns. Use 'branch-and-cut', or --relax.");
    }

    /// <summary>Refuses a model before a dense array is made for it.</summary>
    /// <exception cref="InputException">There would be more than <paramref name="most"/> cells.</exception>
    private protected void CheckDenseSize(long cells, long most)
    {
        if (cells > most)
        {
            throw new InputException(FormattableString.Invariant(
                $"The algorithm '{Name}' is dense, and would need {cells:N0} cells where it allows {most:N0}. Use --algorithm dual."));
        }
    }
}
