using Lp.Testing;

namespace Lp.Simplex.Tests;

public sealed class SolverTests
{
    public static TheoryData<SimplexMethod> Methods { get; } = [SimplexMethod.Dual, SimplexMethod.Primal];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Duals_are_rates_in_the_models_own_sense(SimplexMethod method)
    {
        var model = Models.Parse("""
            maximize
              3 x + 5 y - z + 10
            subject to
              x <= 4
              2 y <= 12
              3 x + 2 y + z <= 18
            end
            """);

        var solution = SimplexSolver.Solve(model, new SimplexSettings { Method = method });

        Assert.Equal(46, solution.Objective!.Value, 1e-9);
        Assert.Equal([2, 6, 0], solution.Values.Select(value => Math.Round(value, 9)));
        Assert.Equal([0, 1.5, 1], solution.Duals.Select(value => Math.Round(value, 9)));
        Assert.Equal([0, 0, -2], solution.ReducedCosts.Select(value => Math.Round(value, 9)));
        Assert.Equal([BasisStatus.Basic, BasisStatus.AtUpper, BasisStatus.AtUpper], solution.Basis!.Rows);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Beales_model_does_not_cycle(SimplexMethod method)
    {
        var model = Models.Parse("""
            minimize
              - 0.75 a + 20 b - 0.5 c + 6 d
            subject to
              0.25 a - 8 b - c + 9 d <= 0
              0.5 a - 12 b - 0.5 c + 3 d <= 0
              c <= 1
            end
            """);

        var settings = new SimplexSettings { Method = method, Scaling = false, Presolve = false };
        Assert.Equal(-1.25, SimplexSolver.Solve(model, settings).Objective!.Value, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_model_with_a_ray_but_no_point_is_infeasible(SimplexMethod method)
    {
        var model = Models.Parse("""
            minimize
              - x - y
            subject to
              x - y >= 1
              y - x >= 1
            end
            """);

        var solution = SimplexSolver.Solve(model, new SimplexSettings { Method = method });

        Assert.Equal(SolveStatus.Infeasible, solution.Status);
        Proof.Holds(model, solution);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Each_iteration_is_reported(SimplexMethod method)
    {
        var log = new PivotLog();

        var solution = SimplexSolver.Solve(Models.Transport(12), new SimplexSettings { Method = method }, new() { Observer = log });

        Assert.Equal(solution.Iterations, log.Pivots.Count);
        Assert.True(log.Pivots[0].Infeasibility > 0);
        Assert.Equal(0, log.Pivots[^1].Infeasibility, 1e-6);
        Assert.Equal(solution.Objective!.Value, log.Pivots[^1].Objective, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Limits_stop_the_solve(SimplexMethod method)
    {
        var (model, settings) = (Models.Transport(40), new SimplexSettings { Method = method });

        var counted = SimplexSolver.Solve(model, settings, new() { IterationLimit = 7 });
        var timed = SimplexSolver.Solve(model, settings, new() { TimeLimit = TimeSpan.Zero });

        Assert.Equal((SolveStatus.Limit, 7), (counted.Status, counted.Iterations));
        Assert.Equal((SolveStatus.Limit, 0), (timed.Status, timed.Iterations));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Cancellation_is_noticed_before_the_next_iteration(SimplexMethod method)
    {
        using var cancellation = new CancellationTokenSource();
        var log = new PivotLog { OnPivot = cancellation.Cancel };

        var solution = SimplexSolver.Solve(
            Models.Transport(40), new SimplexSettings { Method = method }, new() { Observer = log, Cancellation = cancellation.Token });

        Assert.Equal((SolveStatus.Cancelled, 1), (solution.Status, solution.Iterations));
    }

    [Fact]
    public void Integer_columns_are_refused() =>
        Assert.Throws<InputException>(() => SimplexSolver.Solve(Models.Parse("min\n x\nst\n 2 x >= 1\ngeneral\n x\nend")));
}
