namespace Lp.Coordinator.Silo;

/// <summary>
/// A job, by its id. Orleans keeps it on one coordinator, and any call starts or resumes it there unless it has finished.
/// </summary>
[Alias("lp.job")]
internal interface IJobGrain : IGrainWithStringKey
{
    [Alias("wake")]
    Task WakeAsync();

    /// <summary>Passes on a cancellation that is already in the record.</summary>
    [Alias("cancel")]
    Task CancelAsync();

    /// <summary>
    /// Waits a few seconds at most for events after a sequence number, or for the end. Each is a serialised <c>JobEvent</c>.
    /// </summary>
    [Alias("poll")]
    Task<byte[][]> PollAsync(long after);
}
