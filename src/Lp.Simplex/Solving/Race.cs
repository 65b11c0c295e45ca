using System.Runtime.ExceptionServices;

namespace Lp.Simplex;

/// <summary>Runs two ways to an answer at once and takes the first verdict. On a hard model either may be many times the faster.</summary>
internal static class Race
{
    /// <summary>The second waits this long, so that an easy model gets the same answer every time and costs one core only.</summary>
    private static readonly TimeSpan HeadStart = TimeSpan.FromMilliseconds(200);

    public static Solution Run(Func<Stages, Solution> first, Func<Stages, Solution> second, Stages stages)
    {
        using var decided = CancellationTokenSource.CreateLinkedTokenSource(stages.Cancellation);
        var shared = stages.SharedUntil(decided.Token);
        Solution? rival = null;
        ExceptionDispatchInfo? fault = null;
        var thread = new Thread(() =>
        {
            try
            {
                if (!decided.Token.WaitHandle.WaitOne(HeadStart) && IsVerdict(rival = second(shared)))
                    decided.Cancel();
            }
            catch (Exception error)
            {
                fault = ExceptionDispatchInfo.Capture(error);
            }
        })
        { IsBackground = true, Name = "Simplex race" };

        thread.Start();
        Solution? own = null;
        try
        {
            own = first(shared);
        }
        finally
        {
            // After a failure or at the time limit the other runs on, to a verdict or to the same limit.
            if (own is null || IsVerdict(own))
                decided.Cancel();
            thread.Join();
        }

        if (IsVerdict(own))
            return own;
        fault?.Throw();
        return rival is not null && (IsVerdict(rival) || (rival.Objective is not null && own.Objective is null)) ? rival : own;
    }

    private static bool IsVerdict(Solution solution) =>
        solution.Status is SolveStatus.Optimal or SolveStatus.Infeasible or SolveStatus.Unbounded;
}
