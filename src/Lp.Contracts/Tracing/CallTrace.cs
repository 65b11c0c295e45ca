namespace Lp.Workers;

/// <summary>Asks a call to an <see cref="IWorker"/> for the records of its solves. It flows with the call, as a span does.</summary>
/// <param name="Level">Whether pivots are wanted, or only the blocks' solves.</param>
/// <param name="Receive">
/// Takes whole <see cref="TraceRecord"/>s, which are valid until its task ends. The solver thread waits for that, so records never
/// pile up. Several threads may call it at once, and all have done so before the call ends.
/// </param>
internal sealed record CallTrace(JournalLevel Level, Func<ReadOnlyMemory<byte>, Task> Receive)
{
    private static readonly AsyncLocal<CallTrace?> Flowing = new();

    /// <summary>The bytes of the call's requests. It stays zero in process.</summary>
    public long Sent { get; set; }

    /// <summary>The bytes of its replies, without these records.</summary>
    public long Received { get; set; }

    public static CallTrace? Current
    {
        get => Flowing.Value;
        set => Flowing.Value = value;
    }
}
