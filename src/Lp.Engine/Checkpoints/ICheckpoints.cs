namespace Lp.Engine.Checkpoints;

/// <summary>Where one job's checkpoints are kept, as bytes that only the engine understands. Calls come one at a time.</summary>
internal interface ICheckpoints
{
    /// <summary>
    /// Whether to save now. It is asked after each round, and once more when the solve is cancelled. The solve waits for a save, so
    /// the keeper should space them by what they cost.
    /// </summary>
    bool IsDue { get; }

    /// <summary>
    /// Opens the saved states, newest first. The engine disposes each stream, and stops at the first state that it can use. It warns
    /// of one whose opening or reading throws <see cref="IOException"/> or <see cref="InvalidDataException"/>, and tries the next.
    /// </summary>
    IEnumerable<Func<Stream>> Saved();

    /// <summary>
    /// Keeps all that <paramref name="write"/> writes as the newest state, or none of it. The engine warns of an
    /// <see cref="IOException"/>, and goes on solving.
    /// </summary>
    Task SaveAsync(Action<Stream> write);

    /// <summary>Whether a solve that ends is to leave its state, for a changed problem to start from.</summary>
    bool KeepsLast => false;

    /// <summary>Keeps that state, apart from those that <see cref="Saved"/> opens.</summary>
    Task SaveLastAsync(Action<Stream> write) => Task.CompletedTask;
}
