using Lp.Engine.Checkpoints;

namespace Lp.Engine.Reuse;

/// <summary>Gives a solve the state to start from, and keeps its last one in memory. It saves nothing between rounds.</summary>
internal sealed class HeldState(Checkpoint? start) : ICheckpoints
{
    /// <summary>Opens the solve's last state, if it has left one.</summary>
    public Func<Stream>? Last { get; private set; }

    public bool IsDue => false;

    public bool KeepsLast => true;

    public IEnumerable<Func<Stream>> Saved()
    {
        if (start is not { } given)
            return [];
        start = null;
        return [Hold(stream => CheckpointFormat.Write(stream, given))];
    }

    public Task SaveAsync(Action<Stream> write) => SaveLastAsync(write);

    public Task SaveLastAsync(Action<Stream> write)
    {
        Last = Hold(write);
        return Task.CompletedTask;
    }

    private static Func<Stream> Hold(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        var (bytes, length) = (stream.GetBuffer(), (int)stream.Length);
        return () => new MemoryStream(bytes, 0, length, writable: false);
    }
}
