using System.Globalization;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class BendersPropertyTests(Fleet fleet)
{
    /// <summary>LP_SEEDS asks for a longer run.</summary>
    private static readonly int Seeds = int.Parse(Environment.GetEnvironmentVariable("LP_SEEDS") ?? "1500", CultureInfo.InvariantCulture);

    public enum Shape
    {
        Scenarios,
        LinkingColumns,
        LinkingRows,
    }

    [Theory]
    [InlineData(Shape.Scenarios, WorkerKind.InProcess, "dual", 1)]
    [InlineData(Shape.Scenarios, WorkerKind.InProcess, "primal", 5)]
    [InlineData(Shape.Scenarios, WorkerKind.Grpc, "dual", 10)]
    [InlineData(Shape.LinkingColumns, WorkerKind.InProcess, "dual", 1)]
    [InlineData(Shape.LinkingColumns, WorkerKind.Grpc, "dual", 10)]
    [InlineData(Shape.LinkingRows, WorkerKind.InProcess, "dual", 2)]
    public async Task Benders_agrees_with_a_direct_solve(Shape shape, WorkerKind kind, string algorithm, int stride)
    {
        var outcomes = new HashSet<SolveStatus>();
        for (var seed = 0; seed < Seeds; seed += stride)
        {
            var problem = shape switch
            {
                Shape.Scenarios => RandomScenarios.Small(seed),
                Shape.LinkingColumns => RandomScenarios.Small(Seeds + seed).Equivalent!.Build(),
                _ => RandomBlockModel.Small(seed),
            };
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
        var failure = Record.Exception(() =>
        {
            Assert.Equal(direct.Status, decomposed.Status);
            Proof.Holds(whole.Model, decomposed);
            if (direct.Objective is { } optimum)
                Assert.Equal(optimum, decomposed.Objective!.Value, 1e-6 * Math.Max(1, Math.Abs(optimum)));
        });
        Assert.True(failure is null, $"Seed {seed}: {failure?.Message} {decomposed.Message}");
        return decomposed.Status;
    }
}
