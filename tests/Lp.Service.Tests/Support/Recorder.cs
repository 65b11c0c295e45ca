using System.Text;
using System.Text.Json;

namespace Lp.Service.Tests;

internal sealed class Recorder : ISolveObserver
{
    public List<RoundEvent> Rounds { get; } = [];

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The journal's lines.</summary>
    public List<JsonElement> Journal { get; } = [];

    public TaskCompletionSource FirstNote { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void RoundEnded(RoundEvent round) => Rounds.Add(round);

    public void Noted(string message)
    {
        Notes.Add(message);
        FirstNote.TrySetResult();
    }

    public void Warned(string message) => Warnings.Add(message);

    public void Traced(ReadOnlySpan<byte> lines)
    {
        Assert.Equal((byte)'\n', lines[^1]);
        Journal.AddRange(Encoding.UTF8.GetString(lines[..^1]).Split('\n').Select(line => JsonElement.Parse(line)));
    }
}
