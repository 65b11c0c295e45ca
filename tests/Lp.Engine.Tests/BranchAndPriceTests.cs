using System.Globalization;
using Lp.Formats;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class BranchAndPriceTests(Fleet fleet)
{
    private static readonly int Seeds = SeedCount.Or(200);

    private static readonly SolveOptions Exact = new() { Method = SolveMethod.DantzigWolfe, Gap = 0, TimeLimit = TimeSpan.FromSeconds(60) };

    /// <summary>No two items share a bin, so three bins are needed where the relaxation needs 1.8.</summary>
    private static Problem Bins => ModelText.Parse("""
        Minimize
          y0 + y1 + y2
        Subject To
          a: a0 + a1 + a2 = 1
          b: b0 + b1 + b2 = 1
          c: c0 + c1 + c2 = 1
          b0_room: 6 a0 + 6 b0 + 6 c0 - 10 y0 <= 0
          b1_room: 6 a1 + 6 b1 + 6 c1 - 10 y1 <= 0
          b2_room: 6 a2 + 6 b2 + 6 c2 - 10 y2 <= 0
        Binary
          y0 y1 y2 a0 a1 a2 b0 b1 b2 c0 c1 c2
        """);

    [Theory]
    [InlineData(WorkerKind.InProcess, 1)]
    [InlineData(WorkerKind.Grpc, 2)]
    public async Task It_agrees_with_a_direct_solve_and_every_round_brackets_the_optimum(WorkerKind kind, int share)
    {
        var outcomes = new HashSet<SolveStatus>();
        for (var seed = 0; seed < Seeds / share; seed++)
        {
            var (problem, recorder) = (RandomIntegerBlocks.Small(seed), new Recorder());
            var result = await fleet.SolveAsync(problem, Exact, kind, recorder);

            var optimum = await AgreesAsync(problem, result.Solution, seed);
            Assert.Equal(result.Rounds, recorder.Rounds.Count);
            Assert.All(recorder.Rounds, round => Brackets(problem.Model, optimum, round.Objective, round.Bound));
            outcomes.Add(result.Solution.Status);
        }

        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], outcomes.Order());
    }

    [Fact]
    public async Task Lost_workers_change_no_answer()
    {
        var losses = 0;
        for (var seed = 0; seed < Seeds / 5; seed++)
        {
            var (problem, random) = (RandomIntegerBlocks.Small(seed), new Random(seed));
            await using var mortal = new ScriptedFleet(2);
            mortal.OnWait = () => mortal.Join();
            mortal.Script = call =>
            {
                if (random.Next(12) == 0)
                    call.Hold.Kill();
            };

            await AgreesAsync(problem, await mortal.SolveAsync(problem, Exact), seed);
            losses += mortal.All.Count - mortal.Live.Count;
        }

        Assert.InRange(losses, 10, int.MaxValue);
    }

    [Fact]
    public async Task Identical_blocks_are_priced_once_and_bound_better_than_the_relaxation()
    {
        var priced = new List<int>();
        await using var scripted = new ScriptedFleet(1);
        scripted.Script = call => priced.AddRange(call.Kind == "blocks" ? [call.Blocks.Length] : []);

        var solution = await scripted.SolveAsync(Bins, Exact);

        Assert.Equal((SolveStatus.Optimal, 3, 3), (solution.Status, solution.Objective, solution.Bound));
        Assert.Equal([1], priced.Distinct());
    }

    [Fact]
    public async Task A_stopped_search_returns_its_point_and_a_valid_bound()
    {
        var stopped = 0;
        for (var seed = 0; seed < Seeds / 4; seed++)
        {
            var (problem, recorder) = (RandomIntegerBlocks.Small(seed), new Recorder());
            using var stop = new CancellationTokenSource();
            Task StopOnceBounded(CancellationToken token) => recorder.HasBothBounds ? stop.CancelAsync() : Task.CompletedTask;

            var result = await fleet.SolveAsync(
                problem,
                Exact,
                observer: recorder,
                wrap: worker => new WatchedWorker(worker) { BeforePricing = StopOnceBounded },
                stop: stop);

            if (result.Solution is not { Status: SolveStatus.Cancelled } solution)
                continue;
            stopped++;
            Assert.True(solution is { Objective: not null, Bound: not null, Values.IsEmpty: false }, $"Seed {seed}");
            Brackets(problem.Model, (await DirectAsync(problem)).Objective, solution.Objective, solution.Bound);
        }

        Assert.NotEqual(0, stopped);
    }

    [Fact]
    public async Task Integer_columns_without_bounds_follow_a_ray_as_far_as_the_links_allow()
    {
        var problem = ModelText.Parse("""
            Maximize
              3 x + 2 y + 3 u + 2 v
            Subject To
              supply: 4 x + 3 y + 4 u + 3 v <= 22
              b0_mix: 2 x - 3 y <= 1
              b1_mix: 2 u - 3 v <= 1
            General
              x y u v
            """);

        await AgreesAsync(problem, (await fleet.SolveAsync(problem, Exact)).Solution, 0);
    }

    [Fact]
    public async Task A_semi_continuous_column_is_refused_with_a_method_that_works()
    {
        var model = Bins.Model with { ColumnKinds = Bins.Model.ColumnKinds.SetItem(1, ColumnKind.SemiContinuous) };

        var error = await Assert.ThrowsAsync<InputException>(() => fleet.SolveAsync(new Problem(model, Bins.Structure), Exact));

        Assert.Contains("y1. Use --method direct", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("block_milp.lp")]
    [InlineData("TEST0055.lp")]
    public async Task A_reference_model_reaches_its_integer_optimum(string name)
    {
        var reference = SharedData.Expected("blocks").Single(row => row["model"] == name);
        var model = ModelFile.Read(SharedData.Require("blocks", name));
        var problem = new Problem(model, StructureFile.Read(SharedData.Require("blocks", reference["structure"]), model));

        var solution = (await fleet.SolveAsync(problem, Exact, WorkerKind.Grpc)).Solution;

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(double.Parse(reference["mip_objective"], CultureInfo.InvariantCulture), solution.Objective!.Value, 1e-6);
    }

    private static void Brackets(Model model, double? optimum, double? objective, double? bound)
    {
        Assert.False(model.Sign() * (objective - optimum) < -1e-5, $"The objective {objective} is beyond the optimum {optimum}.");
        Assert.False(model.Sign() * (bound - optimum) > 1e-5, $"The bound {bound} is beyond the optimum {optimum}.");
    }

    private async Task<Solution> DirectAsync(Problem problem) =>
        (await fleet.SolveAsync(problem, Exact with { Method = SolveMethod.Direct })).Solution;

    private async Task<double?> AgreesAsync(Problem problem, Solution found, int seed)
    {
        var direct = await DirectAsync(problem);
        Assert.True(direct.Status == found.Status, $"Seed {seed}: {found.Status}, not {direct.Status}. {found.Message}");
        if (direct.Status == SolveStatus.Infeasible)
            return null;

        Assert.InRange(Residuals.OfPoint(problem.Model, found.Values.AsSpan()), 0, 1e-6);
        Assert.All(found.Values.Where((_, j) => problem.Model.ColumnKinds[j] == ColumnKind.Integer), x => Assert.Equal(Math.Round(x), x));
        if (direct.Objective is { } optimum)
        {
            var objective = problem.Model.ObjectiveAt(found.Values.AsSpan());
            Assert.True(Math.Abs(optimum - objective) < 1e-5, $"Seed {seed}: {found.Objective}, not {optimum}.");
        }

        return direct.Objective;
    }
}
