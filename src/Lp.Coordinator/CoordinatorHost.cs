using Lp.Coordinator.Jobs;
using Lp.Hosting;
using Lp.Protocol;
using Microsoft.Extensions.DependencyInjection;

namespace Lp.Coordinator;

/// <summary>Starts a coordinator: the job service over a fixed list of workers.</summary>
internal static class CoordinatorHost
{
    /// <exception cref="InputException">A setting cannot be used.</exception>
    public static Task<GrpcServer> StartAsync(CoordinatorSettings settings, CancellationToken cancellation)
    {
        if (settings.Workers.Count == 0)
            throw new InputException("A coordinator needs at least one worker: name each with --worker URL.");
        foreach (var worker in settings.Workers)
            Connections.Check(worker);

        return GrpcServer.StartAsync<JobService>(
            settings,
            services => services
                .AddSingleton(settings)
                .AddSingleton(TimeProvider.System)
                .AddSingleton<JobStore>()
                .AddSingleton<JobRunner>(),
            cancellation);
    }
}
