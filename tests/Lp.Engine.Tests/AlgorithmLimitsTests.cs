namespace Lp.Engine.Tests;

public sealed class AlgorithmLimitsTests(Fleet fleet)
{
    [Theory]
    [InlineData(WorkerKind.InProcess), InlineData(WorkerKind.Grpc)]
    public async Task Auto_searches_for_no_blocks_when_the_algorithm_is_for_one_form_of_model(WorkerKind kind)
    {
        var (recorder, median) = (new Recorder(), ModelText.Parse("""
            Minimize
              u1 + v1 + u2 + v2 + u3 + v3
            Subject To
              p1: m + u1 - v1 = 1
              p2: m + u2 - v2 = 2
              p3: m + u3 - v3 = 7
            Bounds
              m free
            """));

        var result = await fleet.SolveAsync(new Problem(median.Model), new SolveOptions { Algorithm = "l1" }, kind, recorder);

        Assert.Equal(6, result.Solution.Objective!.Value, 1e-9);
        Assert.Equal(["Solving directly: the algorithm 'l1' is for models of a certain form."], recorder.Notes);
    }

    [Fact]
    public async Task Given_blocks_are_still_used_by_such_an_algorithm() => Assert.Equal(
        SolveMethod.DantzigWolfe, (await fleet.SolveAsync(ModelText.TwoPlants, new SolveOptions { Algorithm = "interval" })).Method);

    [Fact]
    public async Task A_mistyped_algorithm_gets_a_suggestion()
    {
        var options = new SolveOptions { Algorithm = "primel" };

        var error = await Assert.ThrowsAsync<InputException>(() => fleet.SolveAsync(ModelText.TwoPlants, options, WorkerKind.Grpc));

        Assert.StartsWith("Unknown algorithm 'primel'. Did you mean 'primal'?", error.Message);
    }
}
