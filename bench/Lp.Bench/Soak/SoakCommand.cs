using System.CommandLine;
using System.Diagnostics;
using Lp.Cli;
using Lp.Testing.Processes;

namespace Lp.Bench;

/// <summary>Runs many jobs on a real cluster while its servers are killed, and checks that none is lost, doubled or wrong.</summary>
internal static class SoakCommand
{
    /// <summary>A coordinator keeps this many finished jobs by default, and the final audit reads them all.</summary>
    private const int MostJobs = 1000;

    public static Command Command()
    {
        var program = new Argument<string>("LPF") { Description = "A published lpf." };
        var jobs = Flags.Count("--jobs", $"The number of jobs (default 200, at most {MostJobs}).");
        var clients = Flags.Count("--clients", "The clients, each with one job at a time (default 20).");
        var seed = Flags.Count("--seed", "The seed of the models and the kills (default 1).");
        var minutes = Flags.Count("--minutes", "The time after which unfinished jobs count as lost (default 15).");
        var command = new Command("soak", "Run jobs while workers and coordinators are killed and started.")
        {
            program, jobs, clients, seed, minutes,
        };
        command.SetAction((parsed, stop) => RunAsync(
            parsed.GetRequiredValue(program),
            parsed.GetValue(jobs) ?? 200,
            parsed.GetValue(clients) ?? 20,
            parsed.GetValue(seed) ?? 1,
            TimeSpan.FromMinutes(parsed.GetValue(minutes) ?? 15),
            stop));
        return command;
    }

    private static async Task<int> RunAsync(string program, int jobs, int clients, int seed, TimeSpan limit, CancellationToken stop)
    {
        if (!File.Exists(program))
            throw new InputException(program, null, "there is no such program.");
        if (RedisServer.Program is null)
            throw new InputException("The soak needs redis-server on the PATH.");
        if (jobs > MostJobs)
            throw new InputException($"--jobs can be at most {MostJobs}, the finished jobs that a coordinator keeps.");

        using var cluster = new SoakCluster();
        await cluster.StartAsync(program);
        var (run, clock) = (new SoakRun(cluster, jobs, seed), Stopwatch.StartNew());
        await run.RunAsync(clients, limit, stop);

        Console.WriteLine($"| Seed {seed}, {clients} clients, {clock.Elapsed.TotalSeconds:F0} s | Count |\n| --- | ---: |");
        var isSound = Report(run, cluster);
        var isFlat = run.Memory.Report();
        if (!isFlat)
            Console.Error.WriteLine("The memory of a lasting process did not stay flat.");
        return isSound && isFlat ? 0 : 1;
    }

    private static bool Report(SoakRun run, SoakCluster cluster)
    {
        (string Name, int Count)[] rows =
        [
            ("Jobs", run.Jobs.Length),
            ("Workers killed while jobs ran", cluster.Killed.Count(cluster.Workers.Contains)),
            ("Coordinators killed while jobs ran", cluster.Killed.Count(cluster.Coordinators.Contains)),
            ("Jobs that lost a worker", run.Jobs.Count(job => job.HasLostWorker)),
            ("Jobs that changed their coordinator", run.Jobs.Count(job => job.Finished?.Attempts > 1)),
            ("Jobs resumed from a checkpoint", run.Jobs.Count(job => job.HasResumed)),
            ("Lost", run.Jobs.Count(job => job.Lost is not null)),
            ("Finished twice", run.Jobs.Count(job => job.Doubled is not null)),
            ("Wrong", run.Jobs.Count(job => job.Wrong is not null)),
        ];
        foreach (var (name, count) in rows)
            Console.WriteLine($"| {name} | {count} |");

        var ofJobs = run.Jobs.SelectMany(
            job => new[] { job.Lost, job.Doubled, job.Wrong }.OfType<string>(), (job, fault) => $"{job.Name}: {fault}");
        var faults = run.Troubles.Concat(ofJobs).ToList();
        faults.ForEach(Console.Error.WriteLine);
        return faults.Count == 0;
    }
}
