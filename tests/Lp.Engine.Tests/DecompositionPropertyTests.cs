using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class DecompositionPropertyTests(Fleet fleet)
{
    private static readonly int Seeds = SeedCount.Or(1500);

    [Theory]
    [InlineData(SolveMethod.DantzigWolfe, WorkerKind.InProcess, "dual", 1)]
    [InlineData(SolveMethod.DantzigWolfe, WorkerKind.InProcess, "primal", 5)]
    [InlineData(SolveMethod.DantzigWolfe, WorkerKind.Grpc, "dual", 10)]
    [InlineData(SolveMethod.Lagrangian, WorkerKind.InProcess, "dual", 1)]
    [InlineData(SolveMethod.Lagrangian, WorkerKind.InProcess, "primal", 5)]
    [InlineData(SolveMethod.Lagrangian, WorkerKind.Grpc, "dual", 10)]
    public async Task Decomposition_agrees_with_a_direct_solve(SolveMethod method, WorkerKind kind, string algorithm, int stride)
    {
        var outcomes = new HashSet<SolveStatus>();
        for (var seed = 0; seed < Seeds; seed += stride)
            outcomes.Add(await AgreesAsync(RandomBlockModel.Small(seed), new() { Method = method, Algorithm = algorithm }, kind, seed));

        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], outcomes.Order());
    }

    [Theory]
    [InlineData(SolveMethod.DantzigWolfe, WorkerKind.InProcess)]
    [InlineData(SolveMethod.DantzigWolfe, WorkerKind.Grpc)]
    [InlineData(SolveMethod.Lagrangian, WorkerKind.InProcess)]
    [InlineData(SolveMethod.Lagrangian, WorkerKind.Grpc)]
    public async Task Grouped_and_sampled_blocks_agree_with_a_direct_solve(SolveMethod method, WorkerKind kind)
    {
        for (var seed = 0; seed < Seeds / 150; seed++)
        {
            var links = seed % 12;
            var problem = seed % 3 == 0 ? RandomBlockModel.Solvable(seed, blocks: 300, links) : RandomBlockModel.Sampled(seed, links);
            Assert.Equal(SolveStatus.Optimal, await AgreesAsync(problem, new() { Method = method }, kind, seed));
        }
    }

    [Theory]
    [InlineData(LagrangianStart.Subgradient)]
    [InlineData(LagrangianStart.Volume)]
    public async Task A_Lagrangian_start_changes_no_answer(LagrangianStart start)
    {
        for (var seed = 0; seed < Seeds; seed += 5)
            await AgreesAsync(RandomBlockModel.Small(seed), Fleet.Lagrangian with { LagrangianStart = start }, WorkerKind.InProcess, seed);
    }

    private async Task<SolveStatus> AgreesAsync(Problem problem, SolveOptions options, WorkerKind kind, int seed)
    {
        var direct = (await fleet.SolveAsync(problem, Fleet.Direct)).Solution;
        var decomposed = (await fleet.SolveAsync(problem, options, kind)).Solution;
        return Agreement.Holds(problem.Model, direct, decomposed, seed);
    }
}
