using Lp.Engine.Verification;
using Lp.Testing;

namespace Lp.Engine.Tests;

/// <summary>Integer models in which a tolerance that is relative to a large coefficient would change the answer.</summary>
public sealed class LargeNumberTests(Fleet fleet)
{
    /// <summary>Items b and e together cost one more than there is, and would be worth 34. The optimum is 29.</summary>
    private static readonly Problem Budget = ModelText.Parse("""
        Maximize
          a + 15 b + 7 c + 2 d + 19 e + 3 f
        Subject To
          budget: 999999 a + 4000000 b + 1999999 c + 999997 d + 5000000 e + 2000000 f <= 8999999
          b0_most: a + b + c <= 3
          b1_most: d + e + f <= 3
        Binary
          a b c d e f
        """);

    [Fact]
    public void The_checks_refuse_a_budget_that_is_overspent_by_one()
    {
        var claim = new Solution { Status = SolveStatus.Optimal, Values = [0, 1, 0, 0, 1, 0], Bound = 34 };

        Assert.Equal(SolveStatus.Failed, IntegerCheck.Verify(Budget.Model, claim, 0).Status);
        var report = SolutionChecker.Check(Budget.Model, claim, cancellation: TestContext.Current.CancellationToken);
        Assert.Equal("row budget", Assert.Single(report.Conditions, condition => !condition.Holds).Place);
    }

    [Fact]
    public void A_value_that_is_nearly_whole_keeps_the_tolerance_that_its_fraction_explains()
    {
        var model = ModelText.Parse("Minimize\n x\nSubject To\n r: 1000000 x = 3000000\nGeneral\n x").Model;

        Assert.InRange(Residuals.OfPoint(model, [3.000000001]), 0, SolutionCheck.Tolerance);
    }

    [Theory]
    [InlineData(SolveMethod.Direct)]
    [InlineData(SolveMethod.DantzigWolfe)]
    [InlineData(SolveMethod.Lagrangian)]
    public async Task No_method_overspends_the_budget(SolveMethod method)
    {
        var solution = (await fleet.SolveAsync(Budget, new() { Method = method })).Solution;

        Assert.True(solution.Activities is [] or [<= 8_999_999, ..]);
        Assert.InRange(solution.Bound!.Value, 29, 35);
        if (method != SolveMethod.Lagrangian)
            Assert.Equal((SolveStatus.Optimal, 29), (solution.Status, solution.Objective));
    }

    [Theory]
    [InlineData(SolveMethod.DantzigWolfe)]
    [InlineData(SolveMethod.Lagrangian)]
    public async Task A_decomposition_never_contradicts_the_direct_solve_on_linking_rows_in_millions(SolveMethod method)
    {
        var options = new SolveOptions { Gap = 1e-6, TimeLimit = TimeSpan.FromSeconds(1) };
        var wrong = new List<string>();
        for (var seed = 0; seed < SeedCount.Or(12); seed++)
        {
            var problem = InMillions(RandomIntegerBlocks.Small(seed), new Random(seed));
            var direct = (await fleet.SolveAsync(problem, options with { Method = SolveMethod.Direct })).Solution;
            var split = (await fleet.SolveAsync(problem, options with { Method = method })).Solution;
            if (Contradicts(problem.Model, direct, split) || Contradicts(problem.Model, split, direct))
                wrong.Add($"Seed {seed}: {direct.Status} {direct.Objective}, but {split.Status} {split.Objective} {split.Bound}");
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    /// <summary>Whether one answer's point is better than the other allows.</summary>
    private static bool Contradicts(Model model, Solution found, Solution other) => found.Objective is { } objective
        && (other.Status == SolveStatus.Infeasible || model.Sign() * (other.Bound - objective) > 1e-4 * Math.Max(1, Math.Abs(objective)));

    /// <summary>
    /// Multiplies the linking rows that have only integer columns by a million, and moves their entries by up to 1. A continuous term of
    /// that size would earn a tolerance of 1, within which two right answers can differ.
    /// </summary>
    private static Problem InMillions(Problem problem, Random random)
    {
        var (model, blockOfRow) = (problem.Model, problem.Structure!.BlockOfRow);
        var byRow = model.Matrix.Transpose();
        bool IsScaled(int row) => blockOfRow[row] == BlockStructure.Master && byRow.RowsOf(row).ToArray().All(IsWhole);
        bool IsWhole(int column) => model.ColumnKinds[column].IsWhole();
        double Scaled(double value, int row) => IsScaled(row) ? 1e6 * value : value;
        var matrix = new SparseMatrixBuilder();
        for (var j = 0; j < model.ColumnCount; j++)
        {
            for (var k = model.Matrix.Starts[j]; k < model.Matrix.Starts[j + 1]; k++)
            {
                var row = model.Matrix.Rows[k];
                matrix.Add(row, Scaled(model.Matrix.Values[k], row) + (IsScaled(row) ? random.Next(-1, 2) : 0));
            }

            matrix.EndColumn();
        }

        var scaled = new Model(matrix.Build(model.RowCount))
        {
            Sense = model.Sense,
            Costs = model.Costs,
            ColumnLower = model.ColumnLower,
            ColumnUpper = model.ColumnUpper,
            ColumnKinds = model.ColumnKinds,
            RowLower = [.. model.RowLower.Select(Scaled)],
            RowUpper = [.. model.RowUpper.Select(Scaled)],
        };
        return new Problem(scaled, problem.Structure);
    }
}
