using Lp.Engine.Checkpoints;
using Lp.Engine.Rounds;
using Lp.Engine.Tracing;
using Lp.Engine.Verification;
using Lp.Workers;

namespace Lp.Engine;

/// <summary>What every method needs of the solve that it serves: the workers, the settled options, the clock and the tallies.</summary>
internal sealed class SolveRun(SolveOptions options, Crew crew, SolveWatch watch, TimeProvider clock)
{
    /// <summary>The plugin for integer work, unless the user names another.</summary>
    public const string UsualSearch = "branch-and-cut";

    /// <summary>An algorithm stops itself at the time limit, and so can return its point. One that overruns by this is cancelled.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    public Crew Crew => crew;

    public ISolveObserver? Observer => watch.Observer;

    public SolveWatch Watch => watch;

    /// <summary>The method, which is set before any plugin is asked for.</summary>
    public SolveMethod Method { get; set; }

    /// <summary>Whether the model is linear, and has integer or semi-continuous columns that are not relaxed.</summary>
    public bool IsInteger { get; init; }

    /// <summary>The plugin for continuous blocks.</summary>
    public AlgorithmChoice Algorithm => field ??= Continuous("dual");

    /// <summary>The plugin for a continuous master.</summary>
    public AlgorithmChoice MasterAlgorithm => field ??= HasIntegerMaster ? Algorithm : SolvePlugins.ForMaster(options, Algorithm);

    /// <summary>The plugin for integer work: Benders' master, or else the model or its blocks.</summary>
    public AlgorithmChoice IntegerAlgorithm => HasIntegerMaster
        ? new(options.MasterAlgorithm ?? UsualSearch, options.MasterAlgorithmOptions) { Gap = Gap }
        : new(options.Algorithm ?? UsualSearch, options.AlgorithmOptions) { Gap = Gap };

    /// <summary>Whether the integer work is a master's, and the blocks are continuous.</summary>
    public bool HasIntegerMaster => IsInteger && Method == SolveMethod.Benders;

    /// <summary>Whether a worker's failure has ended the solve, with a message that names the culprit.</summary>
    public bool HasWorkerFailed { get; set; }

    /// <summary>The plugin for a direct solve.</summary>
    public AlgorithmChoice DirectAlgorithm => IsInteger && Method == SolveMethod.Direct ? IntegerAlgorithm
        : Continuous(IsConvex ? "kelley" : "simplex") with { Gap = options.Gap };

    /// <summary>Whether the model has nonlinear parts.</summary>
    public bool IsConvex { get; init; }

    public double Gap => options.Gap ?? (IsInteger ? IntegerCheck.UsualGap : SolutionCheck.Tolerance);

    public LagrangianStart LagrangianStart => options.LagrangianStart;

    public TimeSpan Elapsed => watch.Elapsed;

    /// <summary>The time until the limit, which is never negative, or null without a limit.</summary>
    public TimeSpan? TimeLeft => options.TimeLimit is { } limit ? TimeSpan.FromTicks(Math.Max(0, (limit - Elapsed).Ticks)) : null;

    /// <summary>The rounds that have ended.</summary>
    public int Rounds { get; set; }

    /// <summary>What a direct solve's algorithm wrote for the user, kept apart from the answer, which the checks rebuild.</summary>
    public string? Transcript { get; private set; }

    /// <summary>The user's number of Benders cuts a round, if there is one.</summary>
    public int? CutGroups => options.CutGroups;

    public bool KeepsScenarioSolutions => options.KeepScenarioSolutions || options.Analysis is not null;

    /// <summary>The solve's checkpoints, if it keeps any.</summary>
    public Checkpointer? Checkpoints { get; set; }

    /// <summary>The state that the method is to go on from, or null for a fresh start.</summary>
    public T? Saved<T>()
        where T : MethodState => (T?)Checkpoints?.Resumed?.State;

    /// <summary>Solves a whole model on one worker, and again on another if that one is lost.</summary>
    public async Task<Solution> SolveWholeAsync(Model model, string name, AlgorithmChoice algorithm, Basis? start, CancellationToken stop)
    {
        var answer = await SendAsync(model, name, algorithm, start, stop).ConfigureAwait(false);
        if (answer.Status == SolveStatus.Cancelled)
            stop.ThrowIfCancellationRequested();
        return answer;
    }

    /// <summary>Solves the user's model directly. A search that is stopped gives its incumbent and bound.</summary>
    public async Task<Solution> SolveDirectlyAsync(Model model, Basis? start, CancellationToken cancellation)
    {
        Task<Solution> SolveAsync(CancellationToken stop) => SendAsync(model, "the model", DirectAlgorithm, start, stop);
        var answer = await GuardAsync(SolveAsync, status => new Solution { Status = status }, Grace, cancellation).ConfigureAwait(false);
        Transcript = answer.Transcript;
        var hasOverrun = answer.Status == SolveStatus.Cancelled && !cancellation.IsCancellationRequested && TimeLeft == TimeSpan.Zero;
        return hasOverrun ? answer with { Status = SolveStatus.Limit } : answer;
    }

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

    private Task<Solution> SendAsync(Model model, string name, AlgorithmChoice algorithm, Basis? start, CancellationToken stop) =>
        new Errand(crew, algorithm.Name, name).RunAsync(worker => worker.SolveAsync(model, algorithm, TimeLeft, stop, start), stop);

    /// <summary>The user's plugin and options, unless they are meant for integer work.</summary>
    private AlgorithmChoice Continuous(string usual) => IsInteger && !HasIntegerMaster
        ? new(usual, ImmutableDictionary<string, string>.Empty)
        : new(options.Algorithm ?? usual, options.AlgorithmOptions);
}
