using Lp.Formats;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class SolutionCheckerTests(Fleet fleet)
{
    private static readonly CheckSettings Exact = new() { Exact = true };

    private static readonly Solution Optimum = new() { Status = SolveStatus.Optimal, Values = [4, 0, 2, 2], Duals = [2, 1, 0, 3] };

    [Fact]
    public async Task Every_answer_of_a_solve_is_proved_and_its_basis_is_exactly_optimal()
    {
        for (var seed = 0; seed < 150; seed++)
        {
            var model = new DenseModel(new Random(seed), 9).ToModel();
            var solution = (await fleet.SolveAsync(new Problem(model), Fleet.Direct, workerCount: 1)).Solution;
            var report = Check(model, solution, new() { Exact = solution.Status == SolveStatus.Optimal });
            Assert.True(report.IsProved && report.Status == solution.Status, $"Seed {seed}: {report.Message}");
        }
    }

    [Fact]
    public void A_wrong_optimum_fails_at_the_place_of_its_fault()
    {
        var model = ModelText.TwoPlants.Model;
        Assert.Empty(Faults(model, Optimum));
        Assert.Contains("feasibility, row b1_market", Faults(model, Optimum with { Values = [4, 0, 1, 3] }));
        Assert.Equal(["complementary slackness, row supply", "gap, "], Faults(model, Optimum with { Values = [4, 0, 1, 2] }));
        Assert.Contains("dual feasibility, column x", Faults(model, Optimum with { Duals = [2, 0, 0, 3] }));
        Assert.Equal(["stated objective, "], Faults(model, Optimum with { Objective = 27 }));
        Assert.Equal(["stated activities, row b1_hours"], Faults(model, Optimum with { Activities = [8, 4, 5, 2] }));
        Assert.Equal(["stated reduced costs, column y"], Faults(model, Optimum with { ReducedCosts = [0, 2, 0, 0] }));
        Assert.Equal(SolveStatus.Limit, Check(model, Optimum with { Duals = [] }).Status);
    }

    [Fact]
    public void A_verdict_without_a_valid_proof_fails()
    {
        var model = ModelText.TwoPlants.Model;
        var (infeasible, unbounded) = (new Solution { Status = SolveStatus.Infeasible }, Optimum with { Status = SolveStatus.Unbounded });
        Assert.Equal((SolveStatus.Failed, SolveStatus.Failed), (Check(model, infeasible).Status, Check(model, unbounded).Status));
        Assert.Equal(["farkas shortfall, "], Faults(model, infeasible with { Farkas = [-1, 0, 0, 0] }));
        Assert.Equal(["farkas signs, row supply"], Faults(model, infeasible with { Farkas = [1e-9, -1e-9, -1e-9, 0] }).Take(1));
        Assert.Equal(["ray feasibility, row supply"], Faults(model, unbounded with { Ray = [1e-9, 0, 0, 0] }));
        Assert.Equal(["ray improvement, "], Faults(model, unbounded with { Ray = [0, 0, 0, 0] }));
    }

    [Fact]
    public void An_integer_point_is_checked_but_not_proved_optimal()
    {
        var model = ModelText.Parse("Maximize\n x\nSubject To\n 2 x <= 3\nGenerals\n x").Model;
        var relaxed = new Solution { Status = SolveStatus.Optimal, Values = [1.5], Duals = [0.5] };
        Assert.Equal(["integrality, column x"], Faults(model, relaxed));
        Assert.True(Check(model, relaxed, new() { Relax = true }).IsProved);
        Assert.True(Check(model, relaxed with { Values = [1] }) is { Status: SolveStatus.Optimal, IsProved: false });
    }

    [Fact]
    public void An_infinite_value_is_not_feasible()
    {
        var model = ModelText.Parse("Minimize\n x\nSubject To\n x >= 1").Model;
        var claim = new Solution { Status = SolveStatus.Limit, Values = [double.PositiveInfinity] };

        Assert.Equal(["feasibility, column x"], Faults(model, claim));
    }

    [Theory]
    [InlineData("1", "0.1", "1002", null)]
    [InlineData("1.000000000001", "0.1", "1002", "exact dual feasibility, column y")]
    [InlineData("1", "-1e-12", "1002", "exact feasibility, column x")]
    [InlineData("1", "0.1", "1102", "exact basis, 2 basic variables for 1 rows")]
    [InlineData("1", "0.1", "0012", "exact basis, it is singular")]
    public void The_exact_check_has_no_tolerance(string cost, string side, string statuses, string? fault)
    {
        var model = ModelText.Parse($"Maximize\n x + {cost} y + 0 z\nSubject To\n 3 x + 3 y <= {side}").Model;
        ImmutableArray<BasisStatus> codes = [.. statuses.Select(code => (BasisStatus)(code - '0'))];
        var claim = new Solution { Status = SolveStatus.Optimal, Basis = new(codes[..3], codes[3..]) };
        Assert.Equal(fault, Faults(model, claim, Exact).SingleOrDefault());
        if (fault is null)
            Assert.Equal("1/30", Check(model, claim, Exact).ExactObjective);
    }

    [Fact]
    public void A_file_that_HiGHS_wrote_is_proved_optimal()
    {
        var (model, path) = (ModelText.TwoPlants.Model, Path.GetTempFileName());
        File.WriteAllText(path, """
            Model status
            Optimal

            # Primal solution values
            Feasible
            Objective 26
            # Columns 4
            x 4
            y 0
            u 2
            v 2
            # Rows 4
            supply 8
            b0_hours 4
            b1_hours 4
            b1_market 2

            # Dual solution values
            Feasible
            # Columns 4
            x 0
            y -2
            u 0
            v 0
            # Rows 4
            supply 2
            b0_hours 1
            b1_hours 0
            b1_market 3

            # Basis
            HiGHS_basis_file v2
            Valid
            # Columns 4
            x 1
            y 0
            u 1
            v 1
            # Rows 4
            supply 2
            b0_hours 2
            b1_hours 1
            b1_market 2
            """);
        var claim = SolutionFile.Read(path, model);
        File.Delete(path);
        Assert.True(Check(model, claim, Exact) is { IsProved: true, ExactObjective: "26", Conditions.Length: 10 });
    }

    private static CheckReport Check(Model model, Solution claim, CheckSettings? settings = null) =>
        SolutionChecker.Check(model, claim, settings, TestContext.Current.CancellationToken);

    private static string[] Faults(Model model, Solution claim, CheckSettings? settings = null)
    {
        var report = Check(model, claim, settings);
        string[] faults = [.. report.Conditions.Where(one => !one.Holds).Select(one => $"{one.Name}, {one.Place}")];
        Assert.Equal(faults.Length > 0, report.Status == SolveStatus.Failed);
        return faults;
    }
}
