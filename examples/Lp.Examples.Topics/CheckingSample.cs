using Lp.Formats;

namespace Lp.Examples.Topics;

/// <summary>Holds a solution against its model, in exact fractions.</summary>
internal static class CheckingSample
{
    public static async Task RunAsync(Solver solver)
    {
        var model = ModelFile.Read("examples/furniture.lp");
        var solution = (await solver.SolveAsync(model)).Solution;
        var report = SolutionChecker.Check(model, solution, new CheckSettings { Exact = true });
        Console.WriteLine($"{report.Status} at exactly {report.ExactObjective}");
    }
}
