using Lp.Plugins;
using Lp.Protocol;
using Lp.Workers;

namespace Lp.Coordinator;

/// <summary>Asks the workers what they have now, as a new job would.</summary>
internal static class FleetPlugins
{
    /// <summary>Longer than an attempt to connect, so that a silent worker is reported by name.</summary>
    private static readonly TimeSpan Patience = Connections.ConnectTimeout + TimeSpan.FromSeconds(2);

    public static async Task<AlgorithmList> ListAsync(Fleet fleet, CancellationToken cancellation)
    {
        await using var holds = fleet.OpenJob();
        var late = Task.Delay(Patience, cancellation);
        var view = holds.View;
        for (; view is { IsComplete: false, Changed: { } changed } && !late.IsCompleted; view = holds.View)
            await Task.WhenAny(changed, late);
        cancellation.ThrowIfCancellationRequested();

        var workers = view.Workers.OrderBy(worker => worker.Name, StringComparer.Ordinal).ToList();
        var algorithms = workers.SelectMany(worker => PluginsOf(worker).Algorithms.Select(algorithm => (worker.Name, Algorithm: algorithm)))
            .GroupBy(offer => offer.Algorithm.ToWire())
            .Select(same => same.First().Algorithm with { Workers = [.. same.Select(offer => offer.Name)] });
        string[] missing = [view.Trouble, view.IsComplete ? "" : "Some workers have not answered yet."];
        return new()
        {
            Algorithms = [.. algorithms.OrderBy(algorithm => algorithm.Name, StringComparer.Ordinal)],
            Warnings =
            [
                .. workers.SelectMany(worker => PluginsOf(worker).Warnings.Select(warning => $"Worker {worker.Name}: {warning}")),
                .. missing.Where(line => line.Length > 0),
            ],
        };
    }

    private static AlgorithmList PluginsOf(IWorker worker) =>
        worker.Plugins ?? new() { Warnings = ["it does not describe its plugins."] };
}
