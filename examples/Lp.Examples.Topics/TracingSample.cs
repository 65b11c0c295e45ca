using System.Diagnostics;
using Lp.Formats;

namespace Lp.Examples.Topics;

/// <summary>Listens to a solve's spans, with nothing but the base library.</summary>
internal static class TracingSample
{
    public static async Task RunAsync(Solver solver)
    {
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "Lp.Framework",
            Sample = (ref _) => ActivitySamplingResult.AllDataAndRecorded,
            ActivityStopped = span => Console.WriteLine($"span {span.DisplayName} took {span.Duration.TotalMilliseconds:F1} ms"),
        };
        ActivitySource.AddActivityListener(listener);
        await solver.SolveAsync(ModelFile.Read("examples/workshop.lp"));
    }
}
