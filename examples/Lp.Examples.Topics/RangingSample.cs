using Lp.Formats;

namespace Lp.Examples.Topics;

/// <summary>Asks what each row is worth, and how far that price holds.</summary>
internal static class RangingSample
{
    public static async Task RunAsync(Solver solver)
    {
        var model = ModelFile.Read("examples/workshop.lp");
        var result = await solver.SolveAsync(model, new SolveOptions { Analysis = new RangingRequest() });
        if (result.Analysis is RangingResult ranging)
        {
            foreach (var row in ranging.Rows)
                Console.WriteLine($"{row.Name}: {row.Dual:F2} a unit, from {row.BoundRange.Low:F0} to {row.BoundRange.High:F0}");
        }
    }
}
