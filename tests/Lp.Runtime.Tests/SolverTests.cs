using Lp.Testing;

namespace Lp.Runtime.Tests;

public sealed class SolverTests
{
    private static readonly Model Model = Given.Model("""
        Maximize
         profit: 3 x + 2 y
        Subject To
         shared: x + y <= 4
         own_x: x <= 3
         own_y: y <= 3
        End
        """);

    [Fact]
    public async Task One_solver_serves_overlapping_solves_by_both_methods()
    {
        using var solver = new Solver(new() { Threads = 2 });
        var problem = new Problem(Model, new BlockStructure([BlockStructure.Master, 0, 1]));

        var results = await Task.WhenAll(Enumerable.Range(0, 20).Select(k => solver.SolveAsync(
            problem, new() { Method = k % 2 == 0 ? SolveMethod.Direct : SolveMethod.DantzigWolfe }, cancellation: Given.Token)));

        Assert.All(results, result => Assert.Equal(11, result.Solution.Objective!.Value, 1e-6));
        Assert.Equal(10, results.Count(result => result.Blocks == 2));
    }

    [Fact]
    public async Task A_plugins_failure_and_a_cancellation_are_statuses()
    {
        using var solver = new Solver(new() { PluginFolders = [BuildOutput.TestPlugins] });

        var failed = await solver.SolveAsync(Model, new() { Algorithm = "throws" }, cancellation: Given.Token);
        var cancelled = await solver.SolveAsync(Model, cancellation: new CancellationToken(canceled: true));

        Assert.Equal((SolveStatus.Failed, SolveStatus.Cancelled), (failed.Solution.Status, cancelled.Solution.Status));
        Assert.Contains("'throws'", failed.Solution.Message);
        Assert.Equal(2, solver.PluginWarnings.Count);
    }
}
