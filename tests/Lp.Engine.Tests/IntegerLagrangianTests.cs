using Lp.Formats;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class IntegerLagrangianTests(Fleet fleet)
{
    private static readonly int Seeds = SeedCount.Or(40);

    private static readonly SolveOptions Lagrangian = new() { Method = SolveMethod.Lagrangian, Gap = 1e-6 };

    /// <summary>The relaxation has 6, the hulls of the blocks 5.5, and the best whole point 4.</summary>
    private static Problem Gapped => ModelText.Parse("""
        Maximize
          3 x + 4 y + 0 z
        Subject To
          supply: 2 x + 2 y + z <= 3
          b0_limit: x <= 1
          b1_limit: 2 y <= 3
        General
          x y z
        """);

    [Fact]
    public async Task A_duality_gap_ends_with_the_incumbent_and_a_bound_stronger_than_the_relaxations()
    {
        var solution = (await fleet.SolveAsync(Gapped, Lagrangian)).Solution;

        Assert.Equal((SolveStatus.Limit, 4, 5), (solution.Status, solution.Objective, solution.Bound));
        Assert.Contains("dantzig-wolfe", solution.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(WorkerKind.InProcess), InlineData(WorkerKind.Grpc)]
    public async Task Excluding_binary_candidates_closes_a_gap_that_the_multipliers_leave(WorkerKind kind)
    {
        // One block wants x = y and the other does not. Each is content at (1/2, 1/2), so the Lagrangian stops at 0.
        var problem = ModelText.Parse("""
            Minimize
              2.5 u + 3.5 v
            Subject To
              b0_above: u + x - y >= 0
              b0_below: u - x + y >= 0
              b1_neither: v + x + y >= 1
              b1_both: v - x - y >= -1
            Binary
              x y u v
            """);
        var recorder = new Recorder();

        var solution = (await fleet.SolveAsync(problem, Lagrangian, kind, recorder)).Solution;

        Assert.Equal((SolveStatus.Optimal, 2.5), (solution.Status, solution.Objective));
        Assert.Contains(recorder.Notes, note => note.Contains("excluding", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("link: x - y <= 1\n b0_least: 2 x >= 1\n b1_least: 2 y >= 3", SolveStatus.Unbounded)]
    [InlineData("b0_least: 2 x - z >= 1\n b1_most: y + z <= 3", SolveStatus.Unbounded)]
    [InlineData("link: x + y >= 3\n b0_most: 2 x <= 3\n b1_most: 2 y <= 3", SolveStatus.Infeasible)]
    [InlineData("b0_even: 2 x - z = 0\n b1_odd: 2 y - z = -1\nBounds\n z <= 1", SolveStatus.Infeasible)]
    public async Task A_model_without_an_optimum_gets_its_status(string rows, SolveStatus status)
    {
        var problem = ModelText.Parse($"Maximize\n x + y + 0 z\nSubject To\n {rows}\nGeneral\n x y z");

        Assert.Equal(status, (await fleet.SolveAsync(problem, Lagrangian)).Solution.Status);
    }

    [Theory]
    [InlineData(2, 0, 1), InlineData(0, 3, 1), InlineData(0, 2, 3), InlineData(1, 2, 2)]
    public async Task Bound_and_point_enclose_the_optimum_of_a_direct_solve(int linkingRows, int linkingColumns, int firstStageUpper)
    {
        var (solved, feasible) = (0, 0);
        for (var seed = 0; seed < Seeds; seed++)
        {
            var problem = Draw(new Random(seed), linkingRows, linkingColumns, firstStageUpper);
            var direct = (await fleet.SolveAsync(problem, new SolveOptions { Method = SolveMethod.Direct, Gap = 0 })).Solution;
            var solution = (await fleet.SolveAsync(problem, Lagrangian)).Solution;

            var mayStop = linkingRows > 0 || firstStageUpper > 1;
            var story = $"Seed {seed}: {solution.Status} {solution.Objective} {solution.Bound} for {direct.Objective}. {solution.Message}";
            Assert.True(solution.Status == direct.Status || (mayStop && solution.Status == SolveStatus.Limit), story);
            if (direct.Objective is not { } optimum)
                continue;

            var (sign, tolerance) = (problem.Model.Sign(), 1e-5 * (1 + Math.Abs(optimum)));
            var relaxed = (await fleet.SolveAsync(problem, Fleet.Direct)).Solution.Objective;
            Assert.True(sign * (solution.Bound - optimum) <= tolerance && sign * (relaxed - solution.Bound) <= tolerance, story);
            Assert.False(sign * (optimum - solution.Objective) > tolerance, story);
            Assert.True(solution.Status != SolveStatus.Optimal || sign * (solution.Objective - optimum) <= tolerance, story);
            (solved, feasible) = (solved + (sign * (solution.Objective - optimum) <= tolerance ? 1 : 0), feasible + 1);
        }

        Assert.InRange(solved, Math.Max(1, 0.8 * feasible), feasible);
    }

    [Fact]
    public async Task Integer_recourse_is_kept_whole()
    {
        // A depot costs 7 and holds 5, and a hired truck costs 4 and holds 3. Demand is 2 or 7: with a depot 9, and without 8.
        var core = ModelText.Parse("""
            Minimize
              7 depot + 4 trucks
            Subject To
              demand: 5 depot + 3 trucks >= 2
            Binary
              depot
            General
              trucks
            """).Model;
        var scenarios = new ScenarioSet(0, 1, [new RandomPlace(RandomPlaceKind.RowLower, 0, -1)], [0.5, 0.5], [2, 7]);

        var solution = (await fleet.SolveAsync(Problem.Stochastic(core, scenarios), Lagrangian)).Solution;

        Assert.Equal((SolveStatus.Optimal, 8, 0), (solution.Status, solution.Objective, solution.Values[0]));
    }

    /// <summary>It takes too long for every run. Run it with <c>-explicit only</c>.</summary>
    [Fact(Explicit = true)]
    public async Task A_stochastic_program_with_integer_recourse_reaches_its_published_optimum()
    {
        var problem = ProblemFile.Read(new ProblemFiles(SharedData.Require("smps", "sslp", "sslp_5_25_50.cor")));

        var result = await fleet.SolveAsync(problem, new SolveOptions { Method = SolveMethod.Lagrangian });

        Assert.Equal((SolveStatus.Optimal, SolveMethod.Lagrangian, 50), (result.Solution.Status, result.Method, result.Blocks));
        Assert.Equal(-121.6, result.Solution.Objective!.Value, 1e-6);
    }

    /// <summary>The linking columns, one of the master, and three blocks of three. Most rows hold at a hidden point.</summary>
    private static Problem Draw(Random random, int linkingRows, int linkingColumns, int firstStageUpper)
    {
        var first = linkingColumns + 1;
        int[] upper = [.. Enumerable.Range(0, first + 9).Select(j => j < linkingColumns ? firstStageUpper : random.Next(1, 4))];
        var hidden = Array.ConvertAll(upper, most => random.Next(most + 1));
        var (matrix, rows) = (new SparseMatrixBuilder(), new List<(int Block, double Lower, double Upper)>());
        void AddRow(int block, IEnumerable<int> columns)
        {
            double activity = random.Next(20) == 0 ? random.Next(-9, 10) : 0;
            foreach (var j in columns)
            {
                var entry = random.Next(1, 8) * (random.Next(3) == 0 ? -1 : 1);
                matrix.Add(j, entry);
                activity += entry * hidden[j];
            }

            matrix.EndColumn();
            rows.Add((block, random.Next(2) == 0 ? double.NegativeInfinity : activity - random.Next(6), activity + random.Next(4)));
        }

        AddRow(BlockStructure.Master, Enumerable.Range(0, first));
        for (var i = 0; i < linkingRows; i++)
            AddRow(BlockStructure.Master, Enumerable.Range(0, upper.Length));
        for (var i = 0; i < 6; i++)
            AddRow(i / 2, Enumerable.Range(0, linkingColumns).Where(j => j != i).Concat(Enumerable.Range(first + (i / 2 * 3), 3)));

        ColumnKind[] kinds = [ColumnKind.Integer, ColumnKind.Integer, ColumnKind.Integer, ColumnKind.Continuous, ColumnKind.SemiContinuous];
        var columnKinds = Array.ConvertAll(hidden, _ => kinds[random.Next(kinds.Length)]);
        Array.Fill(columnKinds, ColumnKind.Integer, 0, firstStageUpper == 1 ? linkingColumns : 1);
        var model = new Model(matrix.Build(upper.Length).Transpose())
        {
            Sense = (ObjectiveSense)random.Next(2),
            ObjectiveConstant = random.Next(2) * 2.5,
            Costs = [.. upper.Select(_ => (double)random.Next(-9, 10))],
            ColumnLower = [.. columnKinds.Select(kind => kind == ColumnKind.SemiContinuous ? 1.0 : 0)],
            ColumnUpper = [.. upper.Select(most => (double)most)],
            ColumnKinds = [.. columnKinds],
            RowLower = [.. rows.Select(row => row.Lower)],
            RowUpper = [.. rows.Select(row => row.Upper)],
        };
        return new Problem(model, new BlockStructure([.. rows.Select(row => row.Block)]));
    }
}
