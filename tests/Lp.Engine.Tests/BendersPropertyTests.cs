using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class BendersPropertyTests(Fleet fleet)
{
    private static readonly int Seeds = SeedCount.Or(1500);

    [Theory]
    [InlineData(Linking.Scenarios, WorkerKind.InProcess, "dual", 1)]
    [InlineData(Linking.Scenarios, WorkerKind.InProcess, "primal", 5)]
    [InlineData(Linking.Scenarios, WorkerKind.Grpc, "dual", 10)]
    [InlineData(Linking.Columns, WorkerKind.InProcess, "dual", 1)]
    [InlineData(Linking.Columns, WorkerKind.Grpc, "dual", 10)]
    [InlineData(Linking.Rows, WorkerKind.InProcess, "dual", 2)]
    public async Task Benders_agrees_with_a_direct_solve(Linking linking, WorkerKind kind, string algorithm, int stride)
    {
        var outcomes = new HashSet<SolveStatus>();
        for (var seed = 0; seed < Seeds; seed += stride)
        {
            var problem = RandomProblem.Small(linking, seed, Seeds);
            var options = new SolveOptions { Algorithm = algorithm, CutGroups = (seed % 3) switch { 0 => null, var groups => groups } };
            outcomes.Add(await AgreesAsync(problem, options with { Gap = seed % 7 == 0 ? 0 : null }, kind, seed));
        }

        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], outcomes.Order());
    }

    [Theory]
    [InlineData(WorkerKind.InProcess)]
    [InlineData(WorkerKind.Grpc)]
    public async Task Grouped_and_sampled_blocks_agree_with_a_direct_solve(WorkerKind kind)
    {
        for (var seed = 0; seed < Seeds / 100; seed++)
        {
            var problem = RandomScenarios.Solvable(seed, scenarios: 300);
            Assert.Equal(SolveStatus.Optimal, await AgreesAsync(problem, new(), kind, seed));
            Assert.Equal(SolveStatus.Optimal, await AgreesAsync(problem.Equivalent!.Build(), new(), kind, seed));
        }
    }

    private async Task<SolveStatus> AgreesAsync(Problem problem, SolveOptions options, WorkerKind kind, int seed)
    {
        var whole = problem.Equivalent?.Build(withNames: false) ?? problem;
        var direct = (await fleet.SolveAsync(whole, Fleet.Direct)).Solution;
        var decomposed = (await fleet.SolveAsync(problem, options with { Method = SolveMethod.Benders }, kind)).Solution;
        return Agreement.Holds(whole.Model, direct, decomposed, seed);
    }
}
