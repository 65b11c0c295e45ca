namespace Lp.Workers;

/// <summary>One job's changing set of workers. Disposing it frees what the job holds on all of them.</summary>
internal interface IFleet : IAsyncDisposable
{
    /// <summary>Completes, soon and without fail, when the workers that answer promptly are in <see cref="View"/>.</summary>
    Task Started { get; }

    /// <summary>The fleet as it is now. It is the same object until something changes.</summary>
    FleetView View { get; }
}

/// <summary>A fleet at one moment.</summary>
/// <param name="Workers">The job's holds. One leaves only once it has a <see cref="IWorker.Loss"/>, and returns as a new hold.</param>
internal sealed record FleetView(IReadOnlyList<IWorker> Workers)
{
    /// <summary>Completes when there is a newer view. It is null if no worker will ever join.</summary>
    public Task? Changed { get; init; }

    /// <summary>Whether every known address has been tried at least once.</summary>
    public bool IsComplete { get; init; } = true;

    /// <summary>Why workers are missing, in whole sentences, or nothing.</summary>
    public string Trouble { get; init; } = "";

    /// <summary>What the first worker that has an algorithm says of it, or null.</summary>
    public Plugins.AlgorithmInfo? Describe(string? algorithm) =>
        Workers.SelectMany(worker => worker.Plugins?.Algorithms ?? []).FirstOrDefault(known => known.Name == algorithm);
}
