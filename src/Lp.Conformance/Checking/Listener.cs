namespace Lp.Conformance;

/// <summary>Counts a solve's events. It notes what is wrong with them and never throws, since the algorithm might catch that.</summary>
/// <param name="columns">The model's number of columns.</param>
/// <param name="heard">Called with each event's number, counted from 1, while the algorithm waits.</param>
internal sealed class Listener(int columns, Action<long>? heard = null) : IPivotObserver
{
    private long _count;
    private int _callers;
    private volatile string? _flaw;

    public long Count => Interlocked.Read(ref _count);

    public bool WantsPoints { get; init; }

    public void Pivoted(in PivotEvent pivot)
    {
        if (Interlocked.Increment(ref _callers) > 1)
            _flaw = "It reports events from two threads at once.";
        if (pivot.Phase is not (1 or 2))
            _flaw = $"An event has the phase {pivot.Phase}, which is neither 1 nor 2.";
        var number = Interlocked.Increment(ref _count);
        heard?.Invoke(number);
        Interlocked.Decrement(ref _callers);
    }

    public void Moved(ReadOnlySpan<double> values)
    {
        if (values.Length != columns)
            _flaw = $"It reports a point of {values.Length} values for a model of {columns} columns.";
    }

    /// <summary>Requires one sound event for each iteration that the answer counts.</summary>
    public void Match(Solution answer)
    {
        if (_flaw is { } flaw)
            throw Verdict.Fail(flaw);
        Verdict.Require(Count == answer.Iterations, $"It counts {answer.Iterations} iterations, and reported {Count} events.");
    }
}
