namespace Lp.Cli.Tests;

public sealed class TranscriptTests : IDisposable
{
    private static readonly string[] Printing = ["--algorithm", "tableau", "--option", "print=text"];

    private readonly Files _files = new();

    public void Dispose() => _files.Dispose();

    [Fact]
    public async Task A_transcript_comes_before_the_summary() => Assert.Matches(
        @"(?s)^Phase 1.*The model is infeasible\..*\n\ninfeasible\.lp: infeasible\n",
        (await Child.LpfAsync(["solve", _files.Infeasible, .. Printing])).Exited(3).Output);

    [Fact]
    public async Task A_workers_transcript_is_a_json_field()
    {
        var outcome = await Child.LpfAsync(["solve", _files.Unbounded, "--workers", "1", "--json", .. Printing]);

        Assert.Contains("Pivot 1: x enters and art_low leaves", outcome.Exited(4).Json[0].GetProperty("transcript").GetString());
    }

    [Fact]
    public async Task A_decomposition_refuses_to_print() => Assert.Contains(
        "--method direct", (await Child.LpfAsync(["solve", Files.Example, "--dec", Files.ExampleBlocks, .. Printing])).Exited(2).Errors);
}
