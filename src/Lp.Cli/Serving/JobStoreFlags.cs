using System.CommandLine;
using System.Net;
using Lp.Coordinator;

namespace Lp.Cli;

/// <summary>Where a coordinator keeps its jobs, and how many for how long.</summary>
internal sealed class JobStoreFlags
{
    private const string DefaultData = "lpf-data";

    private readonly Option<string?> _data =
        Flags.Text("--data", "DIR", $"The folder for jobs, shared by a cluster (default ./{DefaultData}).");

    private readonly Option<string?> _redis =
        Flags.Text("--redis", "CONNECTION", "Form a cluster through this Redis: HOST:PORT[,password=...].");

    // Text, because an address type here would load the network libraries for every command.
    private readonly Option<string?> _silo =
        Flags.Text("--silo", "IP[:PORT]", "Where the other coordinators reach this one (default: a free port on loopback).");

    private readonly Option<int?> _running = Flags.Count("--max-running-jobs", "The most jobs to solve at once (default 4).");
    private readonly Option<int?> _open = Limit("--max-open-jobs", "The most jobs that are uploading, queued or running (default 256).");
    private readonly Option<int?> _finished = Limit("--max-finished-jobs", "The most finished jobs to keep (default 1000).");
    private readonly Option<double?> _retention = Flags.Seconds("--retention", "How long to keep a finished job (default: a week).");

    private readonly Option<double?> _checkpoints =
        Flags.Seconds("--checkpoint-interval", "The least time between a job's checkpoints (default 1). 0 saves every round.");

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[_data, _redis, _silo, _running, _open, _finished, _retention, _checkpoints])
            command.Add(option);
    }

    /// <exception cref="InputException">The silo's address is malformed.</exception>
    public CoordinatorSettings Apply(CoordinatorSettings settings, ParseResult parsed) => settings with
    {
        Data = parsed.GetValue(_data) ?? DefaultData,
        Redis = parsed.GetValue(_redis),
        Silo = parsed.GetValue(_silo) is not { } text ? null
            : IPEndPoint.TryParse(text, out var silo) ? silo
            : throw new InputException($"--silo takes an IP address and optionally a port, such as 10.0.0.5:11111, not '{text}'."),
        MaxRunningJobs = parsed.GetValue(_running) ?? settings.MaxRunningJobs,
        MaxOpenJobs = parsed.GetValue(_open) ?? settings.MaxOpenJobs,
        MaxFinishedJobs = parsed.GetValue(_finished) ?? settings.MaxFinishedJobs,
        Retention = Flags.ReadSeconds(parsed, _retention) ?? settings.Retention,
        CheckpointInterval = Flags.ReadSeconds(parsed, _checkpoints) ?? settings.CheckpointInterval,
    };

    private static Option<int?> Limit(string name, string description) => Flags.Count(name, description, most: int.MaxValue);
}
