using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Lp.Cli;

/// <summary>Turns Ctrl+C or SIGTERM into a cancellation. A second signal is left to end the process.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>A launcher such as <c>dotnet run</c> or <c>timeout</c> passes on a signal that the process has also had itself.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(500);

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;
    private long _first;

    public Interruption() => _registrations =
        [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        foreach (var registration in _registrations)
            registration.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        var first = Interlocked.CompareExchange(ref _first, Stopwatch.GetTimestamp(), 0);
        signal.Cancel = first == 0 || Stopwatch.GetElapsedTime(first) < Echo;
        _ = _source.CancelAsync();
    }
}
