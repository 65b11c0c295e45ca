using System.Collections.Concurrent;
using Lp.Client;
using Lp.Testing.Processes;

namespace Lp.Bench;

/// <summary>
/// Runs the soak's clients and faults. Each fault is tied to the start of a job and not to the clock, so a seed gives the same jobs
/// and plans the same kills on a machine of any speed.
/// </summary>
internal sealed class SoakRun
{
    private const int JobsPerKill = 8, KillsPerCoordinatorKill = 5;

    private readonly SoakCluster _cluster;
    private readonly Dictionary<int, (ServerProcess Victim, TimeSpan Pause)> _plan = [];
    private readonly ConcurrentQueue<Task> _faults = [];
    private int _started;

    public SoakRun(SoakCluster cluster, int jobs, int seed)
    {
        var random = new Random(seed);
        (_cluster, Memory) = (cluster, new MemoryLog(cluster.Lasting));
        Jobs = [.. Enumerable.Range(0, jobs).Select(number => new SoakJob(number, random.Next()))];
        for (var kill = 0; kill < jobs / JobsPerKill; kill++)
        {
            var victim = kill % KillsPerCoordinatorKill == 3
                ? cluster.Coordinators[1]
                : cluster.Workers[random.Next(1, cluster.Workers.Count)];
            _plan[(kill * JobsPerKill) + random.Next(JobsPerKill)] = (victim, TimeSpan.FromSeconds(2 * random.NextDouble()));
        }
    }

    public SoakJob[] Jobs { get; }

    public MemoryLog Memory { get; }

    /// <summary>What went wrong with the servers themselves.</summary>
    public ConcurrentQueue<string> Troubles { get; } = [];

    public async Task RunAsync(int clients, TimeSpan limit, CancellationToken stop)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter(limit);
        await Task.WhenAll(Enumerable.Range(0, clients)
            .Select(k => Task.Run(() => ServeAsync(k % _cluster.Coordinators.Count, deadline.Token))));

        // A kill that is still waiting for its server would now meet an idle cluster.
        await deadline.CancelAsync();
        await Task.WhenAll(_faults);
        try
        {
            using var auditor = new CoordinatorClient(_cluster.Coordinators[0].Address);
            var listed = (await auditor.ListJobsAsync(CancellationToken.None).ToListAsync(CancellationToken.None))
                .ToLookup(job => job.Name);
            foreach (var job in Jobs)
                await job.AuditAsync(auditor, [.. listed[job.Name]]);
        }
        catch (CoordinatorException error)
        {
            Troubles.Enqueue($"The final audit failed: {error.Message}\n{_cluster.Coordinators[0].Log}");
        }
    }

    /// <summary>One client, which runs a job at a time until none is left.</summary>
    private async Task ServeAsync(int coordinator, CancellationToken deadline)
    {
        using var client = new CoordinatorClient(_cluster.Coordinators[coordinator].Address);
        try
        {
            while (Interlocked.Increment(ref _started) - 1 is var number && number < Jobs.Length)
            {
                if (_plan.TryGetValue(number, out var fault))
                    _faults.Enqueue(Task.Run(() => StrikeAsync(fault.Victim, fault.Pause, deadline), CancellationToken.None));
                await Jobs[number].RunAsync(client, deadline);
                Memory.Sample();
            }
        }
        catch (OperationCanceledException) when (deadline.IsCancellationRequested)
        {
            // The jobs that are left count as lost.
        }
    }

    private async Task StrikeAsync(ServerProcess victim, TimeSpan pause, CancellationToken deadline)
    {
        try
        {
            await _cluster.KillAndStartAsync(victim, pause, deadline);
        }
        catch (InvalidOperationException error)
        {
            Troubles.Enqueue(error.Message);
        }
        catch (OperationCanceledException)
        {
            // The soak is over.
        }
    }
}
