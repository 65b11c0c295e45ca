using System.Globalization;
using Lp.Formats;
using Lp.Testing;

namespace Lp.Runtime.Tests;

/// <summary>The library solves SMPS files as their deterministic equivalents.</summary>
public sealed class StochasticSolveTests : IDisposable
{
    private static readonly SolveOptions Direct = new() { Method = SolveMethod.Direct, Relax = true };

    private readonly Solver _solver = new(new SolverSettings { Threads = 1 });

    public void Dispose() => _solver.Dispose();

    [Fact]
    public async Task The_smaller_reference_programs_reach_their_optima()
    {
        var small = SharedData.Expected("smps").Where(row => int.TryParse(row["cols"], out var columns) && columns < 16_000).ToList();
        Assert.NotEmpty(small);
        foreach (var row in small)
        {
            var problem = ProblemFile.Read(new ProblemFiles(SharedData.Require("smps", row["core"]))
            {
                TimePath = SharedData.Require("smps", row["time"]),
                StochPath = SharedData.Require("smps", row["stoch"]),
            });
            var solution = (await _solver.SolveAsync(problem, Direct, null, TestContext.Current.CancellationToken)).Solution;

            var expected = double.Parse(row["lp_objective"], CultureInfo.InvariantCulture);
            Assert.True(
                Math.Abs(expected - (solution.Objective ?? double.NaN)) <= 1e-6 * Math.Max(1, Math.Abs(expected)),
                $"{row["name"]}: {solution.Status} {solution.Objective}, not {expected}. {solution.Message}");
        }
    }

    [Theory]
    [InlineData(SolveMethod.Direct)]
    [InlineData(SolveMethod.Benders)]
    public async Task Without_the_scenarios_solutions_only_the_first_stage_is_kept(SolveMethod method)
    {
        var problem = ProblemFile.Read(new ProblemFiles(Path.Combine(SharedData.RepositoryRoot, "examples", "bakery.cor")));
        var (options, token) = (new SolveOptions { Method = method }, TestContext.Current.CancellationToken);

        var whole = (await _solver.SolveAsync(problem, options, null, token)).Solution;
        var first = (await _solver.SolveAsync(problem, options with { KeepScenarioSolutions = false }, null, token)).Solution;

        Proof.Holds(problem.Equivalent!.Build().Model, whole);
        Assert.Equal(whole.Objective!.Value, first.Objective!.Value, 1e-4);
        Assert.Equal(whole.Values[0], Assert.Single(first.Values), 1e-4);
        Assert.Empty(first.Duals);
    }
}
