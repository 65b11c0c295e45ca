using Lp.Formats;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class IntegerBendersTests(Fleet fleet)
{
    private static readonly int Seeds = SeedCount.Or(300);

    private static readonly SolveOptions Benders = new() { Method = SolveMethod.Benders };

    [Theory]
    [InlineData(Linking.Scenarios, WorkerKind.InProcess, 1)]
    [InlineData(Linking.Scenarios, WorkerKind.Grpc, 7)]
    [InlineData(Linking.Columns, WorkerKind.InProcess, 1)]
    [InlineData(Linking.Columns, WorkerKind.Grpc, 7)]
    [InlineData(Linking.Rows, WorkerKind.InProcess, 1)]
    public async Task An_integer_master_agrees_with_a_direct_solve(Linking linking, WorkerKind kind, int stride)
    {
        var outcomes = new HashSet<SolveStatus>();
        for (var seed = 0; seed < Seeds; seed += stride)
        {
            var problem = Generate(linking, seed);
            var whole = problem.Equivalent?.Build(withNames: false) ?? problem;
            var direct = (await fleet.SolveAsync(whole, new() { Method = SolveMethod.Direct, Gap = 1e-7 }, kind)).Solution;
            var options = Benders with { Gap = seed % 2 == 0 ? 0 : null, CutGroups = seed % 3 == 0 ? 1 : null };
            var (found, rounds) = (default(Solution), new Recorder());
            try
            {
                found = (await fleet.SolveAsync(problem, options, kind, rounds)).Solution;
            }
            catch (InputException refusal) when (refusal.Message.Contains("only integer ones", StringComparison.Ordinal))
            {
                continue;
            }

            Assert.True(
                direct.Status == found.Status, $"Seed {seed}: {direct.Status} {direct.Message}, but {found.Status} {found.Message}");
            outcomes.Add(found.Status);
            if (direct.Objective is not { } optimum)
                continue;

            var scale = Math.Max(1, Math.Max(Math.Abs(optimum), Math.Abs(optimum - whole.Model.ObjectiveConstant)));
            var error = Math.Abs(found.Objective!.Value - optimum) / scale;
            Assert.True(error <= (options.Gap is null ? 1e-4 : 1e-6), $"Seed {seed}: {found.Objective} is not {optimum}.");
            foreach (var bound in rounds.Rounds.Select(round => round.Bound).Append(found.Bound))
                Assert.False(whole.Model.Sign() * (bound - optimum) > 1e-6 * scale, $"Seed {seed}: the bound {bound} passes {optimum}.");
        }

        Assert.Superset(new HashSet<SolveStatus> { SolveStatus.Optimal, SolveStatus.Infeasible }, outcomes);
    }

    [Theory]
    [InlineData("cap41", "cap41.lp.gz", 1245180.68)]
    [InlineData("antares_mini_mip", "antares_mini_mip.mps.gz", 3.5)]
    public async Task Reference_models_reach_their_integer_optima(string stem, string file, double optimum)
    {
        var files = new ProblemFiles(SharedData.Require("blocks", file)) { StructurePath = SharedData.Require("blocks", stem + ".dec") };

        var solution = (await fleet.SolveAsync(ProblemFile.Read(files), Benders, WorkerKind.Grpc)).Solution;

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.Equal(optimum, solution.Objective!.Value, 1e-4 * optimum);
        Assert.InRange(solution.Bound!.Value, optimum * (1 - 2e-4), optimum * (1 + 1e-8));
    }

    [Theory]
    [InlineData("2 x - 2 y = 0", SolveStatus.Unbounded)]
    [InlineData("2 x = 1", SolveStatus.Infeasible)]
    public async Task A_ray_of_the_relaxation_counts_only_with_an_integer_point(string row, SolveStatus status)
    {
        var problem = ModelText.Parse(
            $"Maximize \n u + v \n Subject To \n own: {row} \n b0_u: u - x >= 0 \n b1_v: v - x <= 1 \n General \n x");

        Assert.Equal(status, (await fleet.SolveAsync(problem, Benders)).Solution.Status);
    }

    [Fact]
    public async Task Blocks_of_integers_alone_and_integer_recourse_are_refused_with_the_method_that_applies()
    {
        var blocks = ModelText.Parse("Maximize \n x + y \n Subject To \n b0_x: 2 x <= 3 \n b1_y: 2 y <= 5 \n General \n x y");
        var program = RandomScenarios.Solvable(0, scenarios: 2);
        var core = program.Model with { ColumnKinds = [.. program.Model.Costs.Select(_ => ColumnKind.Integer)] };

        Assert.Contains("dantzig-wolfe", (await Assert.ThrowsAsync<InputException>(() => fleet.SolveAsync(blocks, Benders))).Message);
        var recourse = await Assert.ThrowsAsync<InputException>(
            () => fleet.SolveAsync(Problem.Stochastic(core, program.Scenarios!), Benders));
        Assert.Contains("lagrangian", recourse.Message);
    }

    /// <summary>Gives kinds to some columns. Their bounds are made finite, so that every search ends.</summary>
    private static Problem Generate(Linking linking, int seed)
    {
        var problem = RandomProblem.Small(linking, seed, Seeds);
        var (model, random) = (problem.Model, new Random(seed));
        var (kinds, lower, upper) = (new ColumnKind[model.ColumnCount], model.ColumnLower.ToArray(), model.ColumnUpper.ToArray());
        for (var j = 0; j < (problem.Scenarios?.FirstStageColumns ?? model.ColumnCount); j++)
        {
            if (random.NextDouble() > (problem.Scenarios is null ? 0.3 : 0.7))
                continue;
            kinds[j] = random.Next(8) switch { 0 => ColumnKind.SemiContinuous, 1 => ColumnKind.SemiInteger, _ => ColumnKind.Integer };
            (lower[j], upper[j]) = (Math.Max(lower[j] - 0.5, -9), Math.Min(upper[j] + 0.5, 9));
        }

        model = model with { ColumnKinds = [.. kinds], ColumnLower = [.. lower], ColumnUpper = [.. upper] };
        return problem.Scenarios is { } scenarios ? Problem.Stochastic(model, scenarios) : new Problem(model, problem.Structure);
    }
}
