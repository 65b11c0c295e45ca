using Lp.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace Lp.Coordinator;

/// <summary>Starts a coordinator: the job service over a fleet of workers.</summary>
internal static class CoordinatorHost
{
    /// <exception cref="InputException">A setting cannot be used.</exception>
    public static Task<GrpcServer> StartAsync(CoordinatorSettings settings, CancellationToken cancellation)
    {
        foreach (var worker in settings.Workers)
            WorkerNames.Check(worker);

        if (settings.Token is { } token && token.IsIn(settings.WorkerCredentials.Token?.Header))
            throw new InputException("The client and worker tokens are the same, so every client could call the workers. Make two.");

        return GrpcServer.StartAsync<JobService>(
            settings,
            services => services
                .AddSingleton(settings)
                .AddSingleton(TimeProvider.System)
                .AddSingleton<Fleet>()
                .AddJobs(settings),
            cancellation);
    }
}
