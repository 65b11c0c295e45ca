using Lp.Hosting;
using Lp.Protocol;

namespace Lp.Worker;

/// <summary>How a worker runs.</summary>
internal sealed record WorkerSettings : ServerSettings
{
    public override string Role => "worker";

    public override string TokenVariable => Credentials.WorkerTokenVariable;

    /// <summary>Folders to search for plugins, beside the built-in one.</summary>
    public IReadOnlyList<string> PluginFolders { get; init; } = [];

    /// <summary>The solver threads, which all jobs share.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>How to start a process that calls <see cref="IsolatedJob.ServeAsync"/>. Without it, no work is isolated.</summary>
    public Func<System.Diagnostics.ProcessStartInfo>? Isolation { get; init; }
}
