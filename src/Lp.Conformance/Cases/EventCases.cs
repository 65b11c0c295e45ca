namespace Lp.Conformance;

/// <summary>There is one event for each iteration that a solve counts, however it ends.</summary>
internal static class EventCases
{
    public static Case[] All =>
    [
        Heard("events/each-iteration", (trial, known) => Solve(trial, known, trial.Context, "with an observer")),
        Heard("events/two-threads", (trial, known) => Solve(trial, known, trial.Context with { Threads = 2 }, "observed on two threads")),
        Heard("events/at-a-limit", AtALimit),
        Heard("events/session", InSession),
    ];

    private static Case Heard(string name, Action<Trial, Known> test) => new(name, trial =>
    {
        trial.Needs(AlgorithmCapabilities.PivotEvents);
        trial.ForEach(trial.Workload().Append(WrittenCases.Workshop().Optimum(36)), known => test(trial, known));
    });

    private static void Solve(Trial trial, Known known, SolveContext context, string circumstance)
    {
        var listener = new Listener(known.Model.ColumnCount) { WantsPoints = known.Model.ColumnCount == 2 };
        listener.Match(trial.Solve(known, context with { Observer = listener }, circumstance));
    }

    private static void AtALimit(Trial trial, Known known)
    {
        var listener = new Listener(known.Model.ColumnCount);
        listener.Match(trial.Call(known, trial.Context with { Observer = listener, IterationLimit = 3 }, "with an iteration limit of 3"));
    }

    /// <summary>Each solve has its own count and its own observer.</summary>
    private static void InSession(Trial trial, Known known)
    {
        using var session = new MirroredSession(trial, known);
        var (first, second) = (new Listener(known.Model.ColumnCount), new Listener(known.Model.ColumnCount));
        var stopped = session.Call(trial.Context with { Observer = first, IterationLimit = 3 }, "with an iteration limit of 3");
        first.Match(stopped);
        second.Match(trial.Judged(known, session.Call(trial.Context with { Observer = second }, "with a new observer")));
        first.Match(stopped);
    }
}
