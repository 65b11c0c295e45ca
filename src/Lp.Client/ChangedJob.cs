namespace Lp.Client;

/// <summary>
/// A problem as a finished job and changes to it. Its solve reuses that job's basis, columns or cuts where they still hold, but not its
/// options. Once submitted, it no longer needs that job.
/// </summary>
/// <param name="BaseJobId">The finished job.</param>
public sealed record ChangedJob(string BaseJobId)
{
    /// <summary>The finished job.</summary>
    public string BaseJobId { get; init; } = BaseJobId ?? throw new ArgumentNullException(nameof(BaseJobId));

    /// <summary>The changes; null for none.</summary>
    public ModelChanges? Changes { get; init; }
}
