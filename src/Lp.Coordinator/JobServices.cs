using Lp.Coordinator.Jobs;
using Lp.Coordinator.Records;
using Lp.Coordinator.Silo;
using Lp.Coordinator.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Lp.Coordinator;

/// <summary>The services that store and run jobs.</summary>
internal static class JobServices
{
    /// <summary>Enough for the running jobs to save a checkpoint, and for the silo to leave its cluster.</summary>
    private static readonly TimeSpan ShutdownTime = TimeSpan.FromSeconds(20);

    /// <exception cref="InputException">A setting cannot be used.</exception>
    public static IServiceCollection AddJobs(this IServiceCollection services, CoordinatorSettings settings)
    {
        if (settings.Redis is { } redis)
            RedisConnection.Parse(redis);

        // Between two calls to workers, a job computes on the thread that brought the answer. Each gets one beyond the pool's own.
        ThreadPool.GetMinThreads(out var threads, out var ports);
        ThreadPool.SetMinThreads(Math.Max(threads, Environment.ProcessorCount + settings.MaxRunningJobs + 2), ports);

        return services
            .Configure<HostOptions>(host => host.ShutdownTimeout = ShutdownTime)
            .AddSingleton(_ => DataFolder.Open(settings.Data, clustered: settings.Redis is not null))
            .AddSingleton(provider => OpenRecords(settings, provider.GetRequiredService<DataFolder>(), provider))
            .AddSingleton<JobIntake>()
            .AddSingleton<JobCatalog>()
            .AddSingleton<JobSolver>()
            .AddSingleton<JobTelemetry>()
            .AddSingleton<JobRunner>()
            .AddSingleton<JobCalls>()
            .AddSilo(SiloSetup.Endpoint(settings), settings.Redis)
            .AddHostedService<Housekeeper>();
    }

    private static IRecordStore OpenRecords(CoordinatorSettings settings, DataFolder data, IServiceProvider provider)
    {
        if (settings.Redis is not { } redis)
            return new SqliteStore(data.DatabasePath);

        var log = provider.GetRequiredService<ILogger<RedisStore>>();
        var (store, warning) = RedisConnection.OpenAsync(redis, data.Id).GetAwaiter().GetResult();
        if (warning is not null)
            log.StorageTrouble(warning);
        if (settings.Silo is { } silo && !System.Net.IPAddress.IsLoopback(silo.Address))
            log.SiloExposed(silo.Address);
        return store;
    }
}
