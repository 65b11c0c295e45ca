using static Lp.Conformance.Verdict;

namespace Lp.Conformance;

/// <summary>
/// Limits and cancellation, in a plain solve and in a session. The models take no time, so lateness is counted in iterations,
/// and no verdict depends on the machine's speed.
/// </summary>
internal static class StopCases
{
    /// <summary>The iterations that may follow a stop. On a large model, this many take the second that the contract allows.</summary>
    private const int Grace = 16;

    private static readonly TimeSpan Brief = TimeSpan.FromMilliseconds(10);

    private delegate Solution Solver(SolveContext context, string circumstance);

    public static Case[] All =>
    [
        Stops("limits/iterations", IterationLimits),
        Stops("limits/no-time", (trial, known) =>
            AtOnce(trial, known, trial.Context with { TimeLimit = TimeSpan.Zero }, SolveStatus.Limit)),
        new("limits/time-runs-out", TimeRunsOut),
        Stops("limits/not-reached", NotReached),
        Stops("cancellation/before", (trial, known) => AtOnce(trial, known, new() { Cancellation = new(true) }, SolveStatus.Cancelled)),
        Stops("cancellation/during", CancelledDuring, AlgorithmCapabilities.PivotEvents),
    ];

    private static Case Stops(string name, Action<Trial, Known> test, AlgorithmCapabilities needed = default) => new(name, trial =>
    {
        trial.Needs(needed);
        trial.ForEach(trial.Workload(), known => test(trial, known));
    });

    /// <summary>Stops a plain solve, and then a session, which must afterwards go on to the answer.</summary>
    private static void BothWays(Trial trial, Known known, Action<Solver> test)
    {
        test((context, circumstance) => trial.Call(known, context, circumstance));
        try
        {
            using var session = new MirroredSession(trial, known);
            test(session.Call);
            session.Solve();
        }
        catch (Verdict verdict) when (verdict.Outcome == CaseOutcome.Skipped)
        {
            // It has no sessions, at least with these options.
        }
    }

    private static void IterationLimits(Trial trial, Known known)
    {
        foreach (var limit in new[] { 0, 1, trial.Solve(known).Iterations / 2 }.Distinct())
        {
            BothWays(trial, known, solve =>
            {
                var answer = solve(trial.Context with { IterationLimit = limit }, $"with an iteration limit of {limit}");
                Require(answer.Iterations <= limit, $"It made {answer.Iterations} iterations.");
                AnswerCheck.FinishedOrStopped(known, answer, SolveStatus.Limit, trial.Algorithm.Capabilities);
            });
        }
    }

    private static void NotReached(Trial trial, Known known) => BothWays(trial, known, solve => trial.Judged(
        known, solve(trial.Context with { IterationLimit = long.MaxValue, TimeLimit = TimeSpan.FromDays(1) }, "with distant limits")));

    /// <summary>An answer that needs no iterations may be given all the same.</summary>
    private static void AtOnce(Trial trial, Known known, SolveContext context, SolveStatus stop) => BothWays(trial, known, solve =>
    {
        var answer = solve(context, stop == SolveStatus.Limit ? "with a time limit of zero" : "cancelled before the call");
        Require(
            answer.Iterations <= (answer.Status == stop ? Grace : 0),
            $"It made {answer.Iterations} iterations and returned {answer.Status}, where it should return {stop} at once.");
        AnswerCheck.FinishedOrStopped(known, answer, stop, trial.Algorithm.Capabilities);
    });

    private static void CancelledDuring(Trial trial, Known known) => BothWays(trial, known, solve =>
    {
        using var source = CancellationTokenSource.CreateLinkedTokenSource(trial.Context.Cancellation);
        var listener = new Listener(known.Model.ColumnCount, _ => source.Cancel());
        var answer = solve(new SolveContext { Cancellation = source.Token, Observer = listener }, "cancelled at its first event");
        Promptly(trial, known, answer, listener, SolveStatus.Cancelled);
    });

    private static void TimeRunsOut(Trial trial)
    {
        trial.Needs(AlgorithmCapabilities.PivotEvents);
        trial.ForEach([Planted.Long, .. trial.Samples()], known => BothWays(trial, known, solve =>
        {
            // The first event outlasts the limit. The next ones fill a second, for the sake of an algorithm that waits for a timer.
            var listener = new Listener(known.Model.ColumnCount, number =>
                Thread.Sleep(number == 1 ? 2 * Brief : number <= Grace ? TimeSpan.FromSeconds(1) / Grace : TimeSpan.Zero));
            var answer = solve(trial.Context with { TimeLimit = Brief, Observer = listener }, "out of time at its first event");
            Promptly(trial, known, answer, listener, SolveStatus.Limit);
        }));
    }

    private static void Promptly(Trial trial, Known known, Solution answer, Listener listener, SolveStatus stop)
    {
        Require(listener.Count <= 1 + Grace, $"It went on for {listener.Count - 1} iterations, and must return {stop} within {Grace}.");
        AnswerCheck.FinishedOrStopped(known, answer, stop, trial.Algorithm.Capabilities);
        listener.Match(answer);
    }
}
