using Lp.Formats;

namespace Lp.Examples.Topics;

/// <summary>Solves a sample of a stochastic program's scenarios.</summary>
internal static class StochasticSample
{
    public static async Task RunAsync(Solver solver)
    {
        var files = new ProblemFiles("examples/bakery.cor") { Sampling = new Sampling(1000, Seed: 7) };
        var problem = ProblemFile.Read(files, Console.Error.WriteLine);
        var result = await solver.SolveAsync(problem);
        Console.WriteLine($"Order {result.Solution.Values[0]:F0} of dough, and expect {result.Solution.Objective:F2}");
    }
}
