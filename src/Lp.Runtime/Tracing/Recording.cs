using Lp.Workers;

namespace Lp.Runtime;

/// <summary>The recorders of one traced call. It makes one only when all that it has are in use, so at most one for each thread.</summary>
internal sealed class Recording(CallTrace trace)
{
    private readonly Stack<Recorder> _idle = new();
    private readonly Lock _gate = new();

    /// <summary>Gives the calling thread a recorder for one item.</summary>
    public void Enter()
    {
        lock (_gate)
            Recorder.Current = _idle.TryPop(out var recorder) ? recorder : new Recorder(trace);
    }

    public void Leave()
    {
        lock (_gate)
            _idle.Push(Recorder.Current!);
        Recorder.Current = null;
    }

    /// <summary>Hands over the last records, once no thread is in an item.</summary>
    public async Task CloseAsync()
    {
        while (_idle.TryPop(out var recorder))
            await recorder.CloseAsync().ConfigureAwait(false);
    }
}
