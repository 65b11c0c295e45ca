namespace Lp.Bench;

/// <summary>Lp.Framework in this process. Its time includes the check of the answer.</summary>
internal sealed class Ours(Solver solver, SolveOptions options) : IContender
{
    public string Name => "lpf";

    /// <summary>Runs the solver's code for a moment, so that no measurement pays for compiling it.</summary>
    public void WarmUp(ModelCase model) =>
        solver.SolveAsync(model.Problem, options with { TimeLimit = TimeSpan.FromSeconds(Benchmark.SlowSeconds) }).GetAwaiter().GetResult();

    public Measurement Solve(ModelCase model)
    {
        // The garbage of reading, and of earlier runs, is not this run's cost.
        GC.Collect();
        var result = solver.SolveAsync(model.Problem, options).GetAwaiter().GetResult();
        if (result.Solution is { Status: SolveStatus.Failed } failure)
            Console.Error.WriteLine($"error: {model.Name}: {failure.Message}");
        return Measurement.Of(result);
    }
}
