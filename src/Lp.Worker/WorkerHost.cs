using Lp.Hosting;
using Lp.Runtime;
using Lp.Workers;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Lp.Worker;

/// <summary>Starts a worker: the plugin runtime behind the worker service.</summary>
internal static class WorkerHost
{
    /// <summary>Loads the plugins and listens. A broken plugin is logged and skipped.</summary>
    /// <exception cref="InputException">A setting cannot be used.</exception>
    public static Task<GrpcServer> StartAsync(WorkerSettings settings, CancellationToken cancellation)
    {
        if (settings.Threads < 1)
            throw new InputException($"A worker needs at least one thread, not {settings.Threads}.");

        return GrpcServer.StartAsync<WorkerService>(
            settings,
            services => services
                .AddSingleton(new IsolationRelay(settings.Isolation))
                .AddSingleton(_ => new WorkerMeters(settings.Threads))
                .AddSingleton(provider =>
                {
                    var log = provider.GetRequiredService<ILogger<WorkerService>>();
                    return new WorkerRuntime(new PluginWatch(settings.PluginFolders, log.PluginWarning).Look, settings.Threads);
                })
                .AddSingleton<Func<IWorker>>(provider => provider.GetRequiredService<WorkerRuntime>().OpenJob),
            cancellation);
    }

    /// <summary>Serves whatever <paramref name="openJob"/> gives, once for each job that attaches.</summary>
    public static Task<GrpcServer> ServeAsync(Func<IWorker> openJob, CancellationToken cancellation) =>
        GrpcServer.StartAsync<WorkerService>(
            new WorkerSettings(), services => services.AddSingleton(openJob).AddSingleton(new IsolationRelay(null)), cancellation);
}
