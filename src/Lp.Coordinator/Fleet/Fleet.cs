using System.Net;
using Lp.Runtime;
using Lp.Workers;
using Microsoft.Extensions.Logging;

namespace Lp.Coordinator;

/// <summary>The coordinator's workers: those that its settings name, or else threads of this process.</summary>
internal sealed partial class Fleet : IDisposable
{
    private readonly CoordinatorSettings _settings;
    private readonly ILogger _log;
    private readonly WorkerRuntime? _inProcess;
    private readonly FleetMeters _meters = new();
    private int _jobs;

    public Fleet(CoordinatorSettings settings, ILogger<Fleet> log)
    {
        (_settings, _log) = (settings, log);
        if (settings.Workers.Count == 0)
            _inProcess = new WorkerRuntime(PluginCatalog.Load([], LogPluginWarning), Environment.ProcessorCount);
    }

    /// <summary>A job's own holds on the workers. It never fails: workers that cannot be reached are tried until it is disposed.</summary>
    public IFleet OpenJob() => _inProcess is not null
        ? new FixedFleet([_inProcess.OpenJob()])
        : new RemoteFleet(
            [.. _settings.Workers.Select(url => new WorkerNames(url, Dns.GetHostAddressesAsync))],
            (address, stop) => _meters.ConnectAsync(address with { Credentials = _settings.WorkerCredentials }, stop),
            Interlocked.Increment(ref _jobs) - 1);

    public void Dispose()
    {
        _inProcess?.Dispose();
        _meters.Dispose();
    }

    [LoggerMessage(1, LogLevel.Warning, "{Warning}")]
    private partial void LogPluginWarning(string warning);
}
