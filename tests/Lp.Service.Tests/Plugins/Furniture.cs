using Lp.Formats;
using Lp.Testing;

namespace Lp.Service.Tests;

/// <summary>The example model with its blocks.</summary>
internal static class Furniture
{
    public static Problem Problem { get; } = ProblemFile.Read(
        new ProblemFiles(Example("furniture.lp")) { StructurePath = Example("furniture.dec") }, Assert.Fail);

    /// <summary>Asserts that a result is the optimum that the built-in simplex finds for the whole model.</summary>
    public static async Task AssertSolvedAsync(SolveResult result)
    {
        using var solver = new Solver(new() { Threads = 1 });
        var expected = (await solver.SolveAsync(Problem.Model, cancellation: Token)).Solution.Objective!.Value;
        Assert.True(result.Solution.Status == SolveStatus.Optimal, result.Solution.Message);
        Assert.Equal(expected, result.Solution.Objective!.Value, 1e-6 * Math.Abs(expected));
    }

    private static string Example(string name) => Path.Combine(SharedData.RepositoryRoot, "examples", name);
}
