using Lp.Formats;

namespace Lp.Examples.Topics;

/// <summary>Follows the profit as the supply of timber moves.</summary>
internal static class ParametricSample
{
    public static async Task RunAsync(Solver solver)
    {
        var request = new ParametricRequest(ParametricData.RightHandSides, new Dictionary<string, double> { ["timber"] = 1 });
        var result = await solver.SolveAsync(ModelFile.Read("examples/workshop.lp"), new SolveOptions { Analysis = request });
        if (result.Analysis is ParametricResult parametric)
        {
            foreach (var (t, profit) in parametric.Breakpoints)
                Console.WriteLine($"t = {t:F0}: {profit:F0}");
        }
    }
}
