using System.Globalization;
using Lp.Formats;
using Lp.Testing;
using Lp.Workers;

namespace Lp.Engine.Tests;

public sealed class BendersTests(Fleet fleet)
{
    private static readonly SolveOptions Benders = new() { Method = SolveMethod.Benders };

    [Theory]
    [InlineData(WorkerKind.InProcess)]
    [InlineData(WorkerKind.Grpc)]
    public async Task A_master_that_starts_unbounded_reaches_an_optimum_however_far_away(WorkerKind kind)
    {
        var problem = ModelText.Parse("""
            Maximize
              3 x - 2 u - 2 v
            Subject To
              b0_over: u - x >= -4e12
              b1_over: v - x >= -7e12
            """);

        var solution = (await fleet.SolveAsync(problem, Benders, kind)).Solution;

        Assert.Equal(15e12, solution.Objective);
        Assert.Equal([-2, -1], solution.Duals);
    }

    [Theory]
    [InlineData("b0_least: x - u >= 5 \n b1_most: x + v <= 3", SolveStatus.Infeasible)]
    [InlineData("b0_follow: u - x >= 5 \n b1_follow: v - x >= 3", SolveStatus.Unbounded)]
    [InlineData("b0_follow: u - x >= 5 \n b1_follow: v - x >= 3 \n b1_never: w <= -1", SolveStatus.Infeasible)]
    public async Task A_model_without_an_optimum_gets_a_proof(string rows, SolveStatus expected)
    {
        var problem = ModelText.Parse($"Minimize \n -3 x + u + v \n Subject To \n {rows}");

        var solution = (await fleet.SolveAsync(problem, Benders)).Solution;

        Assert.Equal(expected, solution.Status);
        Proof.Holds(problem.Model, solution);
    }

    [Fact]
    public async Task A_direction_that_costs_nothing_but_for_rounding_is_no_ray()
    {
        var problem = ModelText.Parse("""
            Maximize
              4610 w - 0.00057 x - 463 y + 0 z
            Subject To
              least: 0.0058 x >= -24.700000000000003
              most: 0.0058 x <= 40.4
              link: 292 w - 0.000279 x + 29.799999999999997 y + 0.00038300000000000004 z >= 0.7913500000000002
              b0_sign: 18400 y >= 0
              b0_most: 0.4099999999999999 y <= 0.0064
              b1_least: 2.61 w >= -0.004
              b1_sign: 2.61 w <= 0
            Bounds
              w free
              y free
              z free
            """);

        var solution = (await fleet.SolveAsync(problem, Benders)).Solution;

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(0, solution.Objective!.Value, 1e-9);
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(7, 7)]
    [InlineData(int.MaxValue, 40)]
    public async Task A_round_adds_a_cut_for_each_group(int groups, int cuts)
    {
        var recorder = new Recorder();

        var result = await fleet.SolveAsync(Newsvendor(40), Benders with { CutGroups = groups }, observer: recorder);

        Assert.Equal(NewsvendorOptimum(40), result.Solution.Objective!.Value, 1e-6);
        Assert.Equal(cuts, recorder.Rounds.Max(round => round.Added));
        Assert.All(recorder.Rounds, round => Assert.True(round.Bound <= round.Objective));
    }

    [Theory]
    [InlineData(SolveMethod.Benders, 0)]
    [InlineData(SolveMethod.Direct, 4)]
    public async Task Groups_that_cannot_be_used_are_refused(SolveMethod method, int groups) =>
        await Assert.ThrowsAsync<InputException>(() => fleet.SolveAsync(Newsvendor(4), new() { Method = method, CutGroups = groups }));

    [Fact]
    public async Task A_very_unlikely_scenario_still_gets_its_own_optimum()
    {
        var solution = (await fleet.SolveAsync(Newsvendor([0.5, 0.5, 1e-14]), Benders)).Solution;

        Assert.Equal([2, 0, 0, 1], solution.Values);
        Assert.Equal(3e-14, solution.Duals[2], 1e-20);
    }

    [Fact]
    public async Task Without_the_scenarios_solutions_only_the_first_stage_is_returned()
    {
        var solution = (await fleet.SolveAsync(Newsvendor(40), Benders with { KeepScenarioSolutions = false })).Solution;

        Assert.Equal([27], solution.Values);
        Assert.Empty(solution.Duals);
        Assert.Equal(NewsvendorOptimum(40), solution.Bound!.Value, 1e-4);
    }

    [Fact]
    public async Task Old_cuts_retire_and_the_duals_still_prove_the_optimum()
    {
        var time = SharedData.Require("smps", "20term", "20.tim");
        var files = new ProblemFiles(SharedData.Require("smps", "20term", "20.cor.gz"));
        var problem = ProblemFile.Read(files with { StochPath = SharedData.Require("smps", "20term", "20term_100.sto"), TimePath = time });
        var retired = 0;
        void Count(SessionChange change) => Interlocked.Add(ref retired, (change as SessionChange.RemoveRows)?.Rows.Length ?? 0);

        var result = await fleet.SolveAsync(problem, Benders, wrap: worker => new WatchedWorker(worker) { OnChange = Count });

        Assert.True(retired > 0);
        Assert.Equal(254437.14425, result.Solution.Objective!.Value, 0.25);
        Proof.Holds(problem.Equivalent!.Build().Model, result.Solution);
    }

    [Fact]
    public async Task Lost_workers_leave_the_best_point_and_bound_with_their_proof()
    {
        var recorder = new Recorder();
        Task Fail(CancellationToken _) => recorder.HasBothBounds ? throw new WorkerException("Gone.") : Task.CompletedTask;

        var result = await fleet.SolveAsync(
            Newsvendor(40), Benders, observer: recorder, wrap: worker => new WatchedWorker(worker) { BeforePricing = Fail });

        Assert.Equal((SolveStatus.Failed, "Gone."), (result.Solution.Status, result.Solution.Message));
        Assert.InRange(NewsvendorOptimum(40), result.Solution.Bound!.Value, result.Solution.Objective!.Value);
        Assert.Equal((41, 40), (result.Solution.Values.Length, result.Solution.Duals.Length));
    }

    [Fact]
    public async Task A_master_that_overstates_its_bound_is_caught_by_the_check()
    {
        static Solution Overstate(Solution solution) => solution with { Objective = solution.Objective + 100 };

        var result = await fleet.SolveAsync(Newsvendor(40), Benders, wrap: worker => new WatchedWorker(worker) { Tamper = Overstate });

        Assert.Equal(SolveStatus.Failed, result.Solution.Status);
        Assert.Contains("failed its check", result.Solution.Message);
    }

    [Theory]
    [InlineData(SolveMethod.Auto)]
    [InlineData(SolveMethod.Benders)]
    [InlineData(SolveMethod.Direct)]
    public async Task A_relaxed_semi_continuous_column_reaches_to_zero_in_every_scenario(SolveMethod method)
    {
        // A stock of 1 meets the demand, so nothing need be bought late, whatever the least order is.
        var core = Newsvendor(1).Model with { ColumnKinds = [ColumnKind.Continuous, ColumnKind.SemiContinuous] };
        var leastOrders = new ScenarioSet(0, 1, [new(RandomPlaceKind.ColumnLower, -1, 1)], [0.5, 0.5], [2, 4]);

        var result = await fleet.SolveAsync(Problem.Stochastic(core, leastOrders), new() { Method = method, Relax = true });

        Assert.Equal(1, result.Solution.Objective!.Value, 1e-9);
    }

    [Fact]
    public async Task Crossed_bounds_in_one_scenario_make_the_program_infeasible()
    {
        var scenarios = new ScenarioSet(0, 1, [new(RandomPlaceKind.ColumnUpper, -1, 1)], [0.5, 0.5], [4, -1]);
        var problem = Problem.Stochastic(Newsvendor(2).Model, scenarios);

        var solution = (await fleet.SolveAsync(problem, Benders)).Solution;

        Assert.Equal(SolveStatus.Infeasible, solution.Status);
        Assert.Equal([0, 0], solution.Farkas);
    }

    [Theory]
    [InlineData(WorkerKind.InProcess)]
    [InlineData(WorkerKind.Grpc)]
    public async Task Every_reference_model_with_linking_columns_gets_its_answer(WorkerKind kind)
    {
        var references = SharedData.Expected("blocks").Where(row => row["linking"] == "columns").ToList();
        Assert.NotEmpty(references);
        foreach (var reference in references)
        {
            var model = ModelFile.Read(SharedData.Require("blocks", reference["model"]));
            var structure = StructureFile.Read(SharedData.Require("blocks", reference["structure"]), model);

            var solution = (await fleet.SolveAsync(new Problem(model, structure), Benders with { Relax = true }, kind)).Solution;

            Proof.Holds(model, solution);
            if (double.TryParse(reference["lp_objective"], CultureInfo.InvariantCulture, out var optimum))
                Assert.Equal(optimum, solution.Objective!.Value, 1e-6 * Math.Abs(optimum));
            else
                Assert.Equal(reference["lp_objective"], solution.Status.ToString(), ignoreCase: true);
        }
    }

    [Theory]
    [InlineData(WorkerKind.InProcess, 10_000)]
    [InlineData(WorkerKind.Grpc, 1_000)]
    public async Task Every_small_stochastic_program_reaches_its_optimum(WorkerKind kind, int mostColumns)
    {
        var references = SharedData.Expected("smps")
            .Where(row => row["lp_objective"] != "" && int.Parse(row["cols"], CultureInfo.InvariantCulture) <= mostColumns).ToList();
        Assert.NotEmpty(references);
        foreach (var reference in references)
        {
            string PathOf(string file) => SharedData.Require("smps", reference[file]);
            var problem = ProblemFile.Read(new ProblemFiles(PathOf("core")) { TimePath = PathOf("time"), StochPath = PathOf("stoch") });

            var solution = (await fleet.SolveAsync(problem, Benders with { Relax = true }, kind)).Solution;

            var optimum = double.Parse(reference["lp_objective"], CultureInfo.InvariantCulture);
            Assert.True(solution.Status == SolveStatus.Optimal, $"{reference["name"]}: {solution.Message}");
            Assert.Equal(optimum, solution.Objective!.Value, 1e-6 * Math.Abs(optimum));
            Proof.Holds(problem.Equivalent!.Build(withNames: false).Model with { ColumnKinds = [] }, solution);
        }
    }

    private static Problem Newsvendor(int count) => Newsvendor([.. Enumerable.Repeat(1.0 / count, count)]);

    /// <summary>Stock is bought at 1 before the demand, which is 1, 2, 3 and so on, is known. What is short then costs 3.</summary>
    private static Problem Newsvendor(ImmutableArray<double> probabilities)
    {
        var core = ModelText.Parse(
            "Minimize \n stock + 3 short \n Subject To \n demand: stock + short >= 1 \n Bounds \n stock <= 1e4").Model;
        ImmutableArray<double> demands = [.. Enumerable.Range(1, probabilities.Length).Select(demand => (double)demand)];
        return Problem.Stochastic(core, new ScenarioSet(0, 1, [new(RandomPlaceKind.RowLower, 0, -1)], probabilities, demands));
    }

    private static double NewsvendorOptimum(int count) =>
        Enumerable.Range(0, count + 1)
            .Min(stock => stock + (3 * Enumerable.Range(1, count).Average(demand => Math.Max(0, demand - stock))));
}
