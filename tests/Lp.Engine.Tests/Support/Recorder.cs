namespace Lp.Engine.Tests;

/// <summary>Keeps what a solve reports.</summary>
internal sealed class Recorder : ISolveObserver
{
    public List<RoundEvent> Rounds { get; } = [];

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Whether a round has reported both a point and a bound.</summary>
    public bool HasBothBounds => Rounds is [.., { Objective: not null, Bound: not null }];

    public void RoundEnded(RoundEvent round) => Rounds.Add(round);

    public void Noted(string message) => Notes.Add(message);

    public void Warned(string message) => Warnings.Add(message);
}
