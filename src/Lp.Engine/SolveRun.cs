using Lp.Engine.Checkpoints;
using Lp.Engine.Rounds;
using Lp.Engine.Tracing;
using Lp.Workers;

namespace Lp.Engine;

/// <summary>What every method needs of the solve that it serves: the workers, the settled options, the clock and the tallies.</summary>
internal sealed class SolveRun(SolveOptions options, Crew crew, SolveWatch watch, TimeProvider clock)
{
    public Crew Crew => crew;

    public ISolveObserver? Observer => watch.Observer;

    public SolveWatch Watch => watch;

    /// <summary>The plugin for blocks.</summary>
    public AlgorithmChoice Algorithm { get; } = new(options.Algorithm ?? "dual", options.AlgorithmOptions);

    /// <summary>The plugin for a master.</summary>
    public AlgorithmChoice MasterAlgorithm => field ??= SolvePlugins.ForMaster(options, Algorithm);

    /// <summary>Whether a worker's failure has ended the solve, with a message that names the culprit.</summary>
    public bool HasWorkerFailed { get; set; }

    /// <summary>The plugin for a direct solve.</summary>
    public AlgorithmChoice DirectAlgorithm => Algorithm with { Name = options.Algorithm ?? (IsConvex ? "kelley" : "simplex") };

    /// <summary>Whether the model has nonlinear parts.</summary>
    public bool IsConvex { get; init; }

    public double Gap { get; } = options.Gap ?? Verification.SolutionCheck.Tolerance;

    public LagrangianStart LagrangianStart => options.LagrangianStart;

    public TimeSpan Elapsed => watch.Elapsed;

    /// <summary>The time until the limit, which is never negative, or null without a limit.</summary>
    public TimeSpan? TimeLeft => options.TimeLimit is { } limit ? TimeSpan.FromTicks(Math.Max(0, (limit - Elapsed).Ticks)) : null;

    /// <summary>The rounds that have ended.</summary>
    public int Rounds { get; set; }

    /// <summary>The user's number of Benders cuts a round, if there is one.</summary>
    public int? CutGroups => options.CutGroups;

    public bool KeepsScenarioSolutions => options.KeepScenarioSolutions;

    /// <summary>The solve's checkpoints, if it keeps any.</summary>
    public Checkpointer? Checkpoints { get; set; }

    /// <summary>The state that the method is to go on from, or null for a fresh start.</summary>
    public T? Saved<T>()
        where T : MethodState => (T?)Checkpoints?.Resumed?.State;

    /// <summary>Solves a whole model on one worker, and again on another if that one is lost.</summary>
    public Task<Solution> SolveWholeAsync(Model model, string name, AlgorithmChoice algorithm, Basis? start, CancellationToken stop) =>
        new Errand(crew, algorithm.Name, name).RunAsync(worker => worker.SolveAsync(model, algorithm, TimeLeft, stop, start), stop);

    /// <summary>
    /// Runs work under the time limit and the caller's cancellation. If they or a worker's failure end it, the answer is
    /// <paramref name="bestSoFar"/> with the status that says so.
    /// </summary>
    /// <param name="work">The solve.</param>
    /// <param name="bestSoFar">The point and duals to return when the work does not finish.</param>
    /// <param name="grace">How long after the limit the work is cancelled, if it watches the limit itself.</param>
    /// <param name="cancellation">The caller's cancellation.</param>
    public async Task<Solution> GuardAsync(
        Func<CancellationToken, Task<Solution>> work, Func<SolveStatus, Solution> bestSoFar, TimeSpan grace, CancellationToken cancellation)
    {
        using var timer = new CancellationTokenSource(Timeout.InfiniteTimeSpan, clock);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, timer.Token);

        // A timer cannot be set further ahead than this, which is over three weeks.
        if (TimeLeft is { TotalMilliseconds: < int.MaxValue } left)
            timer.CancelAfter(left + grace);

        try
        {
            stop.Token.ThrowIfCancellationRequested();
            return TimeLeft == TimeSpan.Zero ? bestSoFar(SolveStatus.Limit) : await work(stop.Token).ConfigureAwait(false);
        }
        catch (Exception error) when (error is OperationCanceledException or WorkerException)
        {
            HasWorkerFailed = error is WorkerException;
            return cancellation.IsCancellationRequested ? bestSoFar(SolveStatus.Cancelled)
                : stop.IsCancellationRequested ? bestSoFar(SolveStatus.Limit)
                : bestSoFar(SolveStatus.Failed) with { Message = error.Message };
        }
    }
}
