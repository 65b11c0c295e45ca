using System.Globalization;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class DecompositionPropertyTests(Fleet fleet)
{
    /// <summary>LP_SEEDS asks for a longer run.</summary>
    private static readonly int Seeds = int.Parse(Environment.GetEnvironmentVariable("LP_SEEDS") ?? "1500", CultureInfo.InvariantCulture);

    [Theory]
    [InlineData(WorkerKind.InProcess, "dual", 1)]
    [InlineData(WorkerKind.InProcess, "primal", 5)]
    [InlineData(WorkerKind.Grpc, "dual", 10)]
    public async Task Decomposition_agrees_with_a_direct_solve(WorkerKind kind, string algorithm, int stride)
    {
        var outcomes = new HashSet<SolveStatus>();
        for (var seed = 0; seed < Seeds; seed += stride)
            outcomes.Add(await AgreesAsync(RandomBlockModel.Small(seed), kind, algorithm, seed));

        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], outcomes.Order());
    }

    [Theory]
    [InlineData(WorkerKind.InProcess)]
    [InlineData(WorkerKind.Grpc)]
    public async Task Grouped_and_sampled_blocks_agree_with_a_direct_solve(WorkerKind kind)
    {
        for (var seed = 0; seed < Seeds / 150; seed++)
        {
            var problem = RandomBlockModel.Solvable(seed, blocks: 300, links: seed % 12);
            Assert.Equal(SolveStatus.Optimal, await AgreesAsync(problem, kind, "dual", seed));
        }
    }

    private async Task<SolveStatus> AgreesAsync(Problem problem, WorkerKind kind, string algorithm, int seed)
    {
        var direct = (await fleet.SolveAsync(problem, Fleet.Direct)).Solution;
        var decomposed = (await fleet.SolveAsync(problem, Fleet.Decomposed with { Algorithm = algorithm }, kind)).Solution;
        var failure = Record.Exception(() =>
        {
            Proof.Holds(problem.Model, direct);
            Proof.Holds(problem.Model, decomposed);
            Assert.Equal(direct.Status, decomposed.Status);
            if (direct.Objective is { } optimum)
                Assert.Equal(optimum, decomposed.Objective!.Value, 1e-6 * Math.Max(1, Math.Abs(optimum)));
        });
        Assert.True(failure is null, $"Seed {seed}: {failure?.Message}");
        return decomposed.Status;
    }
}
