using System.Globalization;
using Lp.Workers;

namespace Lp.Engine.Tracing;

/// <summary>Everything that is told about one solve: its count of pivots, its spans, its metrics and its journal.</summary>
internal sealed class SolveWatch : IDisposable
{
    private readonly TraceSpan? _span = TraceSpan.Start("solve");
    private readonly TimeProvider _clock;
    private readonly long _start;
    private readonly Journal? _journal;
    private SolveMethod _method;
    private (int? Number, TimeSpan Start) _round;
    private long _iterations;
    private long _unjournalled;

    public SolveWatch(ISolveObserver? observer, JournalLevel level, TimeProvider clock)
    {
        (_clock, _start) = (clock, clock.GetTimestamp());
        _journal = level == JournalLevel.None || observer is null ? null : new Journal(observer, level, () => Elapsed);
        Observer = _journal ?? observer;
    }

    public ISolveObserver? Observer { get; }

    public TimeSpan Elapsed => _clock.GetElapsedTime(_start);

    /// <summary>The pivots that the workers have reported, in answers or, from calls that gave none, to the journal.</summary>
    public long Iterations
    {
        get => Interlocked.Read(ref _iterations);
        set => Interlocked.Exchange(ref _iterations, value);
    }

    /// <summary>Names the members of the blocks or parcels that are being asked.</summary>
    public Func<int, int, BlockLabel> Label { get; set; } = (_, _) => default;

    public void Begin(Problem problem, MethodChoice choice, int? resumedRounds)
    {
        _method = choice.Method;
        _span?.Set("lp.model", problem.Model.Name).Set("lp.method", JournalLines.NameOf(_method)).Set("lp.blocks", choice.Blocks);
        if (_journal is null)
            return;
        _journal.Blocks = new BlockTotals(choice.Blocks ?? 0);
        _journal.Start(problem, choice, _span?.TraceId ?? NewId() + NewId(), resumedRounds);
        if (resumedRounds is null)
            ModelSketch.Write(choice.Problem, choice.Shape?.Layout, _journal.WriteValue);
    }

    /// <summary>Begins a round, and returns its span for the caller to end.</summary>
    public TraceSpan? BeginRound(int number)
    {
        _round = (number, Elapsed);
        return TraceSpan.Start("round")?.Set("lp.round", number);
    }

    public void EndRound(RoundEvent round, TraceSpan? span)
    {
        span?.Set("lp.objective", round.Objective).Set("lp.bound", round.Bound).Set("lp.added", round.Added)
            .Set("lp.iterations", round.Iterations);
        if (!Instruments.IsOff)
            SolveMeters.RoundEnded(round, round.Elapsed - _round.Start, JournalLines.NameOf(_method));
        _journal?.Round(round, span?.Id ?? NewId());
        _journal?.ThrowIfFailed();
    }

    /// <summary>Makes a call to a worker under a span of its own, and counts and journals its pivots.</summary>
    /// <param name="work">The kind of call: solve, master, blocks or load.</param>
    /// <param name="worker">The worker's name.</param>
    /// <param name="blocks">The number of blocks or parcels, if the call is about some.</param>
    /// <param name="whole">The model, if the call solves a whole one.</param>
    /// <param name="call">The call.</param>
    /// <param name="pivotsOf">The pivots that an answer reports.</param>
    public async Task<T> CallAsync<T>(string work, string worker, int? blocks, Model? whole, Func<Task<T>> call, Func<T, long> pivotsOf)
    {
        using var span = TraceSpan.Start(work == "solve" ? "model" : work);
        var (start, outcome, reported) = (Elapsed, "ok", default(long?));
        var id = _journal is null ? "" : span?.Id ?? NewId();
        var lines = _journal is null ? null : Follow(_journal, id, blocks is null ? (_, _) => new BlockLabel(null, whole, null) : Label);
        try
        {
            var answer = await call().ConfigureAwait(false);
            reported = pivotsOf(answer);
            return answer;
        }
        catch (Exception error)
        {
            outcome = error is WorkerLostException ? "lost" : error is OperationCanceledException ? "cancelled" : "failed";
            span?.Fail(error.Message);
            throw;
        }
        finally
        {
            var pivots = Count(reported, lines?.Close() ?? 0, work);
            span?.Set("lp.worker", worker).Set("lp.blocks", blocks).Set("lp.pivots", pivots);
            _journal?.Call(new CallSummary(id, work, worker, _round.Number, start, Elapsed, blocks, pivots, outcome)
            {
                Bytes = (CallTrace.Current!.Sent, CallTrace.Current.Received),
            });
        }
    }

    public void End(SolveResult result)
    {
        var solution = result.Solution;
        _span?.Set("lp.status", JournalLines.NameOf(solution.Status))
            .Set("lp.objective", solution.Objective).Set("lp.bound", solution.Bound)
            .Set("lp.algorithm", result.Algorithm).Set("lp.rounds", result.Rounds).Set("lp.iterations", solution.Iterations);
        if (solution.Status == SolveStatus.Failed)
            _span?.Fail(solution.Message);
        if (_journal is { Level: JournalLevel.Pivots } && _unjournalled != 0)
            _journal.Warned($"The journal's pivots differ from the count by {Math.Abs(_unjournalled)}: a plugin does not report each one.");
        _journal?.End(result);
        _journal?.ThrowIfFailed();
    }

    public void Dispose() => _span?.Dispose();

    private static string NewId() => Random.Shared.NextInt64(1, long.MaxValue).ToString("x16", CultureInfo.InvariantCulture);

    private CallJournal Follow(Journal journal, string span, Func<int, int, BlockLabel> label)
    {
        var lines = new CallJournal(journal, span, label, showsPoints: _method == SolveMethod.Direct);
        CallTrace.Current = new CallTrace(journal.Level, lines.ReceiveAsync);
        return lines;
    }

    private long Count(long? reported, long journalled, string work)
    {
        var pivots = reported ?? journalled;
        Interlocked.Add(ref _iterations, pivots);
        Interlocked.Add(ref _unjournalled, pivots - journalled);
        if (!Instruments.IsOff && pivots > 0)
            SolveMeters.Pivoted(pivots, work);
        return pivots;
    }
}
