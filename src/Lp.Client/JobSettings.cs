namespace Lp.Client;

/// <summary>The choices of a submission that concern the job, and not its solve.</summary>
public sealed record JobSettings
{
    /// <summary>
    /// Names the submission, in 1 to 200 characters. Repeated from any process with the same problem and options, it returns the same
    /// job for as long as that is kept. Null makes a new job each time.
    /// </summary>
    public string? RequestId { get; init; }
}
