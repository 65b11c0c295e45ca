using Lp.Formats;

namespace Lp.Examples.Topics;

/// <summary>Reads a model and its blocks, and solves it within a time limit.</summary>
internal static class FilesSample
{
    public static async Task RunAsync(Solver solver)
    {
        var model = ModelFile.Read("examples/furniture.lp");
        var problem = new Problem(model, StructureFile.Read("examples/furniture.dec", model));
        var result = await solver.SolveAsync(problem, new SolveOptions { TimeLimit = TimeSpan.FromMinutes(1) });
        Console.WriteLine($"Profit {result.Solution.Objective:F2}, from {result.Blocks} blocks");
    }
}
