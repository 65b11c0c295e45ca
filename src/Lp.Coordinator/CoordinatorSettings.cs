using Lp.Hosting;

namespace Lp.Coordinator;

/// <summary>How a coordinator runs.</summary>
internal sealed record CoordinatorSettings : ServerSettings
{
    /// <summary>The workers' addresses and <c>dns://</c> names, which need not be up. With none, jobs are solved in this process.</summary>
    public required IReadOnlyList<Uri> Workers { get; init; }

    /// <summary>The most bytes in one upload, as sent.</summary>
    public long MaxUploadBytes { get; init; } = 2L << 30;

    /// <summary>The jobs that are solved at once. The others wait.</summary>
    public int MaxRunningJobs { get; init; } = 4;

    /// <summary>The most jobs that are uploading, waiting or running. Beyond that, a submission is refused.</summary>
    public int MaxOpenJobs { get; init; } = 64;

    /// <summary>The finished jobs that are kept. Beyond that, the oldest is forgotten.</summary>
    public int MaxFinishedJobs { get; init; } = 100;

    /// <summary>How long a finished job is kept.</summary>
    public TimeSpan Retention { get; init; } = TimeSpan.FromHours(1);
}
