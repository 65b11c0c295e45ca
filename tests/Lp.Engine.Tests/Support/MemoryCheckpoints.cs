using Lp.Engine.Checkpoints;

namespace Lp.Engine.Tests;

/// <summary>Keeps checkpoints in memory, oldest first. By default one is due after every round.</summary>
internal sealed class MemoryCheckpoints(params byte[][] states) : ICheckpoints
{
    public List<byte[]> States { get; } = [.. states];

    public Func<bool> Due { get; init; } = () => true;

    public Action AfterSave { get; init; } = () => { };

    public bool IsDue => Due();

    public IEnumerable<Func<Stream>> Saved() => Enumerable.Reverse(States).Select(state => (Func<Stream>)(() => new MemoryStream(state)));

    public Task SaveAsync(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        States.Add(stream.ToArray());
        AfterSave();
        return Task.CompletedTask;
    }
}
