namespace Lp.Conformance;

/// <summary>One instance of an algorithm serves all of a worker's threads, and a session moves between them.</summary>
internal static class ThreadCases
{
    private const int Repeats = 4;

    /// <summary>An algorithm may make its callers take turns, so a paused solve waits only this long for the other.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    public static Case[] All =>
    [
        new("threads/side-by-side", SideBySide),
        new("threads/interleaved", Interleaved),
        new("threads/session-moves", trial => trial.ForEach(trial.Workload(), known => SessionMoves(trial, known))),
    ];

    private static void SideBySide(Trial trial)
    {
        var models = Taken(trial);
        using var start = new Barrier(2);
        void SolveAll(IEnumerable<Known> order)
        {
            var own = Fork(trial);
            start.SignalAndWait();
            for (var k = 0; k < Repeats; k++)
            {
                foreach (var known in order)
                    Placed(own, () => own.Solve(known, own.Context, "while another thread solves"));
            }
        }

        trial.Nowhere();
        Finish(Begin(() => SolveAll(models)), Begin(() => SolveAll(Enumerable.Reverse(models))));
    }

    /// <summary>
    /// Holds one solve at its first event while another runs from start to end, which needs no luck to expose shared state.
    /// </summary>
    private static void Interleaved(Trial trial)
    {
        trial.Needs(AlgorithmCapabilities.PivotEvents);
        var models = Taken(trial);
        var own = Fork(trial);
        var inner = new Listener(models[^1].Model.ColumnCount);
        void SolveInner() => inner.Match(own.Solve(models[^1], own.Context with { Observer = inner }, "inside another solve"));
        var other = Task.CompletedTask;
        var outer = new Listener(models[0].Model.ColumnCount, number =>
        {
            if (number > 1)
                return;
            other = Begin(() => Placed(own, SolveInner));
            Task.WaitAny([other], Pause);
        });
        outer.Match(trial.Solve(models[0], trial.Context with { Observer = outer }, "paused while another thread solves"));
        trial.Nowhere();
        Finish(other);
    }

    private static void SessionMoves(Trial trial, Known known)
    {
        using var session = new MirroredSession(trial, known);
        Finish(Begin(() => session.Call(trial.Context with { IterationLimit = 2 }, "on a second thread")));
        Finish(Begin(() => trial.Judged(known, session.Call(trial.Context, "on a third thread"))));
    }

    /// <summary>The models that the algorithm takes and, on its own, solves.</summary>
    private static List<Known> Taken(Trial trial)
    {
        var models = new List<Known>();
        trial.ForEach(trial.Workload(), known =>
        {
            trial.Solve(known);
            models.Add(known);
        });
        return models;
    }

    private static Trial Fork(Trial trial) => new(trial.Algorithm, trial.Options, trial.Context.Cancellation);

    /// <summary>Gives a failure the place of its own thread. The model has been taken before, so a refusal is one too.</summary>
    private static void Placed(Trial own, Action test)
    {
        try
        {
            test();
        }
        catch (Exception error)
        {
            throw Verdict.Fail(own.Placed(error is Verdict ? error.Message : CaseRunner.Thrown(error)));
        }
    }

    private static Task Begin(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static void Finish(params Task[] tasks) => Task.WhenAll(tasks).GetAwaiter().GetResult();
}
