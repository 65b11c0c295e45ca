using System.Net;
using Lp.Hosting;
using Lp.Protocol;

namespace Lp.Coordinator;

/// <summary>How a coordinator runs.</summary>
internal sealed record CoordinatorSettings : ServerSettings
{
    public override string Role => "coordinator";

    public override string TokenVariable => Credentials.ClientTokenVariable;

    /// <summary>What the coordinator shows its workers, and how it recognises them.</summary>
    public Credentials WorkerCredentials { get; init; } = new();

    /// <summary>The workers' addresses and <c>dns://</c> names, which need not be up. With none, jobs are solved in this process.</summary>
    public required IReadOnlyList<Uri> Workers { get; init; }

    /// <summary>The most bytes in one upload, as sent.</summary>
    public long MaxUploadBytes { get; init; } = 2L << 30;

    /// <summary>The most bytes in one upload's files, once they are unpacked.</summary>
    public long MaxUnpackedBytes { get; init; } = 4L << 30;

    /// <summary>The most rows and columns together in one problem, counting those of every scenario.</summary>
    public long MaxModelSize { get; init; } = 200_000_000;

    /// <summary>The folder of the jobs' files, which a cluster shares.</summary>
    public string Data { get; init; } = "";

    /// <summary>The connection string of the cluster's Redis, or null for a lone coordinator.</summary>
    public string? Redis { get; init; }

    /// <summary>Where the silo listens, and other coordinators reach it. Null is loopback, and port 0 any free one.</summary>
    public IPEndPoint? Silo { get; init; }

    /// <summary>The least time between two checkpoints of a job. Zero saves one after every round.</summary>
    public TimeSpan CheckpointInterval { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>The jobs that this coordinator solves at once. The others wait.</summary>
    public int MaxRunningJobs { get; init; } = 4;

    /// <summary>The most jobs that are uploading, waiting or running. Beyond that, a submission is refused.</summary>
    public int MaxOpenJobs { get; init; } = 256;

    /// <summary>The finished jobs that are kept. Beyond that, the oldest is deleted.</summary>
    public int MaxFinishedJobs { get; init; } = 1000;

    /// <summary>How long a finished job is kept.</summary>
    public TimeSpan Retention { get; init; } = TimeSpan.FromDays(7);
}
