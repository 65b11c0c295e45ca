namespace Lp.Cli.Tests;

public sealed class WhatIfCommandTests : IDisposable
{
    private readonly Files _files = new();

    private string Model => _files.Write("m.lp", "Maximize\n gain: 2 x + y\nSubject To\n room: x + y <= 4\nEnd\n");

    public void Dispose() => _files.Dispose();

    [Theory]
    [InlineData("--threads"), InlineData("--workers")]
    public async Task The_answers_before_and_after_are_compared(string way)
    {
        var changes = _files.Write("changes.txt", "# A new product\nnew-column z\ncost z 3\n\nentry room z 1\n");

        var outcome = await Child.LpfAsync("analyze", "what-if", Model, "--changes", changes, "--change", "rhs room 5", way, "1", "--json");

        var json = outcome.Exited(0).Json[0].Pinned("analyze what-if");
        Assert.Contains("Reusing the earlier basis", outcome.Errors);
        Assert.Equal(8, json.GetProperty("before").GetProperty("objective").GetDouble());
        Assert.Equal(15, json.GetProperty("after").GetProperty("objective").GetDouble());
        Assert.Equal(
            """[{"name":"x","before":4,"after":0},{"name":"z","before":null,"after":5}]""", json.GetProperty("columns").GetRawText());
    }

    [Fact]
    public async Task An_unknown_name_is_refused_with_its_file_and_line()
    {
        var outcome = await Child.LpfAsync("analyze", "what-if", Model, "--changes", _files.Write("changes.txt", "cost x 1\ncost w 3\n"));

        Assert.Contains("changes.txt:2: the model has no column 'w'", outcome.Exited(2).Errors);
    }
}
