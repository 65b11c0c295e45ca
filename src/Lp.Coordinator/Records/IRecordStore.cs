namespace Lp.Coordinator.Records;

/// <summary>
/// A database of job records as text. Each call is atomic, and durable once it returns. A failure is a
/// <see cref="Storage.StorageException"/>, after which a change may or may not have been made.
/// </summary>
internal interface IRecordStore : IDisposable
{
    /// <summary>
    /// Adds an open job unless its request has one. Returns the request's job, or null if it has none and the queue is full.
    /// </summary>
    Task<string?> AddAsync(string id, string requestId, string text, int maxOpen);

    Task<string?> ReadAsync(string id);

    Task<string?> JobOfRequestAsync(string requestId);

    /// <summary>Replaces a record only if it still is <paramref name="expected"/>.</summary>
    Task<bool> ReplaceAsync(string id, string expected, string text, DateTimeOffset? finishTime);

    Task DeleteAsync(string id);

    /// <summary>Records, newest first, whose numbers are below <paramref name="before"/>. Numbers rise, and none is used twice.</summary>
    Task<IReadOnlyList<(long Number, string Id, string Text)>> PageAsync(long before, int count);

    /// <summary>The ids of the unfinished jobs, oldest first.</summary>
    Task<IReadOnlyList<string>> UnfinishedAsync();

    /// <summary>The ids of the jobs that finished by a time, or are not among the latest <paramref name="kept"/> to finish.</summary>
    Task<IReadOnlyList<string>> ExpiredAsync(DateTimeOffset finishedBy, int kept);
}
