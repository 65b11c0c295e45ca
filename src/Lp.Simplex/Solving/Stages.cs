using System.Diagnostics;
using Lp.Plugins;

namespace Lp.Simplex;

/// <summary>Shares one call's limits and observer among the several solves that it may take, and adds up their iterations.</summary>
internal sealed class Stages
{
    private readonly SolveContext _context;
    private readonly Stages _root;
    private readonly long _start = Stopwatch.GetTimestamp();
    private long _iterations;

    public Stages(SolveContext context) => (_context, _root) = (context, this);

    private Stages(SolveContext context, Stages root) => (_context, _root) = (context, root);

    public long Iterations => Interlocked.Read(ref _root._iterations);

    public CancellationToken Cancellation => _context.Cancellation;

    /// <summary>The limits that are left.</summary>
    private SolveContext Left => _context with
    {
        TimeLimit = _context.TimeLimit - Stopwatch.GetElapsedTime(_root._start),
        IterationLimit = _context.IterationLimit - Iterations,
    };

    /// <summary>A budget for work that makes no pivots.</summary>
    public Budget Budget()
    {
        var budget = new Budget();
        budget.Start(Left);
        return budget;
    }

    /// <summary>The same stages for a derived model, whose pivots the observer should see as pivots of the model it came from.</summary>
    public Stages Seen(Func<PivotEvent, PivotEvent> translate) =>
        _context.Observer is { } observer
            ? With(_context with { Observer = new Relay(pivot => observer.Pivoted(translate(pivot))) })
            : this;

    /// <summary>The same stages for two threads, which report one at a time and stop at a token of their own.</summary>
    public Stages SharedUntil(CancellationToken stop)
    {
        var (observer, gate) = (_context.Observer, new Lock());
        void Report(PivotEvent pivot)
        {
            lock (gate)
                observer.Pivoted(pivot);
        }

        return With(_context with { Cancellation = stop, Observer = observer is null ? null : new Relay(Report) });
    }

    public SolveStatus Solve(SimplexSession session)
    {
        var status = session.Solve(Left);
        Interlocked.Add(ref _root._iterations, session.Iterations);
        return status;
    }

    /// <summary>Solves a model as it stands, from a basis if there is one.</summary>
    public Solution Solve(Model model, SimplexSettings settings, Basis? start = null)
    {
        using var session = new SimplexSession(model, settings);
        if (start is not null)
            session.RestoreBasis(start);
        return Snapshot(model, session, Solve(session));
    }

    public static Solution Snapshot(Model model, SimplexSession session, SolveStatus status)
    {
        var hasPoint = !double.IsNaN(session.Objective);
        return new Solution
        {
            Status = status,
            Objective = hasPoint && status != SolveStatus.Unbounded ? session.Objective : null,
            Bound = status == SolveStatus.Optimal ? session.Objective : null,
            Values = [.. session.Values],
            Activities = hasPoint ? [.. model.Matrix.Multiply(session.Values)] : [],
            Duals = [.. session.Duals],
            ReducedCosts = [.. session.ReducedCosts],
            Farkas = [.. session.Farkas],
            Ray = [.. session.Ray],
            Basis = session.SaveBasis(),
            Message = status == SolveStatus.Failed ? "Rounding errors kept the simplex method from reaching its tolerances." : null,
        };
    }

    private Stages With(SolveContext context) => new(context, _root);

    private sealed class Relay(Action<PivotEvent> report) : IPivotObserver
    {
        public void Pivoted(in PivotEvent pivot) => report(pivot);
    }
}
