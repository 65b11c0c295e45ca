namespace Lp.Service.Tests;

internal sealed class Recorder : ISolveObserver
{
    public List<RoundEvent> Rounds { get; } = [];

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    public TaskCompletionSource FirstNote { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void RoundEnded(RoundEvent round) => Rounds.Add(round);

    public void Noted(string message)
    {
        Notes.Add(message);
        FirstNote.TrySetResult();
    }

    public void Warned(string message) => Warnings.Add(message);
}
