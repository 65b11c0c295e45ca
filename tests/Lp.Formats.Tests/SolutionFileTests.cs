using System.Text.Json.Nodes;

namespace Lp.Formats.Tests;

public sealed class SolutionFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_summary_is_one_line_with_nulls_for_what_does_not_exist()
    {
        var solution = new Solution { Status = SolveStatus.Limit, Objective = -0.0, Bound = double.NegativeInfinity, Message = "a\nb" };
        Assert.Equal(
            """{"model":"m.mps","status":"limit","objective":0,"bound":null,"gap":null,"method":"dantzig-wolfe","algorithm":"dual","""
            + """ "blocks":2,"rounds":null,"iterations":0,"seconds":{"read":0.04,"solve":0.5},"message":"a\nb"}""".TrimStart(),
            Summary(solution).ToJson());
    }

    [Fact]
    public void The_file_gives_each_value_by_name()
    {
        var json = Write(
            new() { Status = SolveStatus.Optimal, Values = [0.1, 2, 3], ReducedCosts = [4, 5, 6], Duals = [7, 8, double.NaN] });
        Assert.Equal((1, "optimal"), ((int)json["formatVersion"]!, (string)json["status"]!));
        Assert.True(JsonNode.DeepEquals(JsonNode.Parse("""{"name":"maçã","value":0.1,"reducedCost":4}"""), json["columns"]![0]));
        Assert.Equal("""{"name":"feed","activity":null,"dual":8}""", json["rows"]![1]!.ToJsonString());
        Assert.Null(json["rows"]![2]!["dual"]);
    }

    [Fact]
    public void The_file_holds_the_proofs()
    {
        Assert.Equal(-2, (double)Write(new() { Status = SolveStatus.Infeasible, Farkas = [1, -2, 0] })["rows"]![1]!["farkas"]!);
        Assert.Equal(3, (double)Write(new() { Status = SolveStatus.Unbounded, Ray = [1, 0, 3] })["columns"]![2]!["ray"]!);
    }

    [Fact]
    public void A_failed_write_keeps_the_earlier_file()
    {
        File.WriteAllText(_folder["s.json"], "earlier");
        Assert.Throws<ArgumentException>(() => Write(new() { Status = SolveStatus.Optimal, Values = [1] }));
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    private static SolveSummary Summary(Solution solution) => new(
        "m.mps",
        new()
        {
            Solution = solution,
            Method = SolveMethod.DantzigWolfe,
            Algorithm = "dual",
            Blocks = 2,
            SolveTime = TimeSpan.FromSeconds(0.5),
        },
        TimeSpan.FromMilliseconds(40));

    private JsonNode Write(Solution solution)
    {
        SolutionFile.Write(_folder["s.json"], Summary(solution), Samples.Farm);
        return JsonNode.Parse(File.ReadAllText(_folder["s.json"]))!;
    }
}
