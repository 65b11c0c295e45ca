using System.Diagnostics;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>Shares one call's limits among all its searches and solves, and tells the observer of them in the user's terms.</summary>
internal sealed class Effort(Model user, SolveContext context)
{
    private readonly long _start = Stopwatch.GetTimestamp();
    private readonly double _sign = user.Sign();

    public long Iterations { get; set; }

    public IPivotObserver? Observer => context.Observer;

    /// <summary>Whether the time is up or the caller has cancelled.</summary>
    public bool IsInterrupted => context.Cancellation.IsCancellationRequested || Stopwatch.GetElapsedTime(_start) >= context.TimeLimit;

    /// <summary>Whether another pivot is out of the question.</summary>
    public bool IsSpent => Iterations >= context.IterationLimit || IsInterrupted;

    public SolveStatus StopStatus => context.Cancellation.IsCancellationRequested ? SolveStatus.Cancelled : SolveStatus.Limit;

    /// <summary>The limits that are left for one solve, which may have a limit of its own on its pivots.</summary>
    public SolveContext Left(IPivotObserver? observer, long? pivots = null) => new()
    {
        Cancellation = context.Cancellation,
        TimeLimit = context.TimeLimit - Stopwatch.GetElapsedTime(_start),
        IterationLimit = context.IterationLimit - Iterations is { } left ? Math.Min(left, pivots ?? left) : pivots,
        Observer = observer,
    };

    /// <summary>A minimised value as the user sees it, or null if it is infinite.</summary>
    public double? InUserSense(double value) => double.IsFinite(value) ? (_sign * value) + 0 : null;

    /// <summary>
    /// The observer for a reduced problem's pivots, if anybody listens. Cuts and switches have no number in the user's model.
    /// </summary>
    public IPivotObserver? Watch(Origin origin) => Observer is { } observer ? new Relay(this, origin, observer) : null;

    public void Added(Cut cut, Origin origin, double objective)
    {
        if (Observer is not { } observer)
            return;
        var columns = Array.ConvertAll(cut.Columns, j => origin.Columns[j] < user.ColumnCount ? origin.Columns[j] : -1);
        observer.CutAdded(
            new() { Family = cut.Family, Columns = columns, Coefficients = cut.Values, Upper = cut.Upper, Objective = _sign * objective });
    }

    private int InUserModel(int variable, Origin origin)
    {
        if (variable < origin.Columns.Length)
            return variable >= 0 && origin.Columns[variable] < user.ColumnCount ? origin.Columns[variable] : -1;
        var row = variable - origin.Columns.Length;
        return row < origin.Rows.Length && (uint)origin.Rows[row] < user.RowCount ? user.ColumnCount + origin.Rows[row] : -1;
    }

    private sealed class Relay(Effort effort, Origin origin, IPivotObserver observer) : IPivotObserver
    {
        public void Pivoted(in PivotEvent pivot) => observer.Pivoted(pivot with
        {
            Entering = effort.InUserModel(pivot.Entering, origin),
            Leaving = effort.InUserModel(pivot.Leaving, origin),
            Objective = effort._sign * pivot.Objective,
        });
    }
}
