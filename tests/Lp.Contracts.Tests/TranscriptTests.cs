namespace Lp.Contracts.Tests;

public sealed class TranscriptTests
{
    [Theory]
    [InlineData("")]
    [InlineData("a")]
    public void A_long_transcript_is_cut_once_and_between_characters(string start)
    {
        var text = start + string.Concat(Enumerable.Repeat("\U0001D465", 600_000));

        var solution = new Solution { Status = SolveStatus.Limit, Transcript = text };

        Assert.InRange(solution.Transcript.Length, Solution.LongestTranscript - 1, Solution.LongestTranscript);
        Assert.EndsWith("\U0001D465\nThe transcript is cut here, because it would be too long.\n", solution.Transcript);
        Assert.Same(solution.Transcript, (solution with { Transcript = solution.Transcript }).Transcript);
    }
}
