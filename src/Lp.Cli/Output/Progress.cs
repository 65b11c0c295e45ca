using System.Diagnostics;

namespace Lp.Cli;

/// <summary>
/// Shows a solve's progress until it is disposed: as plain lines in a pipe, and on a terminal as a live view. That starts only after
/// a moment, so a small solve never loads it.
/// </summary>
internal sealed class Progress : ISolveObserver, IDisposable
{
    private static readonly TimeSpan Delay = TimeSpan.FromMilliseconds(500);

    private readonly ManualResetEventSlim _ended = new(false, spinCount: 0);
    private readonly ProgressLines? _lines;
    private readonly Thread? _view;
    private readonly CancellationToken _stopping;
    private volatile Heard _latest = new(null, Stopwatch.GetTimestamp());

    /// <param name="stopping">Tells that the solve has been asked to stop.</param>
    public Progress(CancellationToken stopping)
    {
        _stopping = stopping;
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
        {
            _lines = new ProgressLines();
            return;
        }

        _view = new Thread(Show) { IsBackground = true, Name = "Progress" };
        _view.Start();
    }

    public void RoundEnded(RoundEvent round)
    {
        _lines?.RoundEnded(round);
        _latest = new Heard(round, Stopwatch.GetTimestamp());
    }

    public void Noted(string message) => Terminal.Note(message);

    public void Warned(string message) => Terminal.Warn(message);

    /// <summary>Returns when the view has left the screen.</summary>
    public void Dispose()
    {
        _ended.Set();
        _view?.Join();
    }

    private void Show()
    {
        if (!_ended.Wait(Delay))
            LiveView.Show(Now, _ended);
    }

    private ProgressState Now()
    {
        var (round, time) = _latest;
        var elapsed = (round?.Elapsed ?? TimeSpan.Zero) + Stopwatch.GetElapsedTime(time);
        return new ProgressState(round, elapsed, _stopping.IsCancellationRequested);
    }

    private sealed record Heard(RoundEvent? Round, long Time);
}

/// <summary>What the live view shows: the last round, if one has ended, and the solve's time by now.</summary>
internal sealed record ProgressState(RoundEvent? Round, TimeSpan Elapsed, bool IsStopping);
