using System.Diagnostics;
using Lp.Plugins;

namespace Lp.Simplex;

/// <summary>Counts the iterations of one solve, and says when a limit or a cancellation ends it.</summary>
internal sealed class Budget
{
    private CancellationToken _cancellation;
    private long _deadline = long.MaxValue;
    private long _iterationLimit = long.MaxValue;

    public long Iterations { get; set; }

    public IPivotObserver? Observer { get; private set; }

    /// <summary>Whether the time is up or the caller has cancelled.</summary>
    public bool IsInterrupted =>
        _cancellation.IsCancellationRequested || (_deadline != long.MaxValue && Stopwatch.GetTimestamp() >= _deadline);

    /// <summary>Whether another iteration is out of the question.</summary>
    public bool IsSpent => Iterations >= _iterationLimit || IsInterrupted;

    /// <summary>The status of a solve that stopped because the budget was spent.</summary>
    public SolveStatus StopStatus => _cancellation.IsCancellationRequested ? SolveStatus.Cancelled : SolveStatus.Limit;

    public void Start(in SolveContext context)
    {
        Iterations = 0;
        Observer = context.Observer;
        _cancellation = context.Cancellation;
        _iterationLimit = context.IterationLimit ?? long.MaxValue;
        _deadline = context.TimeLimit is { } limit
            ? double.ConvertToInteger<long>(Stopwatch.GetTimestamp() + (limit.TotalSeconds * Stopwatch.Frequency))
            : long.MaxValue;
    }
}
