using Lp.Formats;
using Lp.Testing;

namespace Lp.Simplex.Tests;

public sealed class CrossoverTests(ITestOutputHelper output)
{
    [Fact]
    public void The_middle_of_an_optimal_edge_is_pushed_to_a_vertex()
    {
        var model = Models.Parse("Maximize\n gain: x + y\nSubject To\n a: x + y <= 4\nEnd\n");
        var answer = new Solution { Status = SolveStatus.Optimal, Values = [1, 3], Duals = [1] };

        var basic = Cross(model, answer);

        Assert.Equal([0, 4], basic.Values.Order());
        Assert.Equal(1, basic.Iterations);
        Assert.Equal(0, Cross(model, basic).Iterations);
    }

    [Fact]
    public void The_simplex_closes_an_answer_s_gap_unless_a_limit_stops_it()
    {
        var model = Models.Parse("Maximize\n gain: x + 1.000001 y\nSubject To\n a: x + y <= 4\nEnd\n");
        var answer = new Solution { Status = SolveStatus.Optimal, Values = [4, 0], Duals = [1.000001] };

        var stopped = Crossover.ToBasis(model, answer, new() { IterationLimit = 0 });

        Assert.Equal([0, 4], Cross(model, answer).Values.ToArray());
        Assert.Equal((SolveStatus.Limit, answer.Values), (stopped.Status, stopped.Values));
    }

    [Fact]
    public void Blended_optima_of_random_models_become_basic()
    {
        var crossed = 0;
        for (var seed = 0; seed < RandomModelTests.Seeds; seed++)
        {
            var model = new DenseModel(new Random(seed), maxSize: 12).WithRepeats().ToModel();
            if (SimplexSolver.Solve(model) is not { Status: SolveStatus.Optimal } cold)
                continue;
            Cross(model, Blend(model, cold));
            crossed++;
        }

        Assert.True(crossed > 100);
    }

    [Fact]
    public void Blended_optima_of_Netlib_take_far_fewer_pivots_than_cold_solves()
    {
        var (coldPivots, crossPivots) = (0L, 0L);
        foreach (var name in RangingTests.Netlib)
        {
            var model = ModelFile.Read(SharedData.Require("netlib", $"{name}.mps.gz"));
            var cold = SimplexSolver.Solve(model);
            var basic = Cross(model, Blend(model, cold));
            output.WriteLine($"{name}: {basic.Iterations} pivots, and {cold.Iterations} cold");
            (coldPivots, crossPivots) = (coldPivots + cold.Iterations, crossPivots + basic.Iterations);
        }

        Assert.InRange(crossPivots, 1, coldPivots / 4);
    }

    /// <summary>The mean of the dual and the primal simplex's optima, which is no vertex where they differ.</summary>
    private static Solution Blend(Model model, Solution one)
    {
        var other = SimplexSolver.Solve(model, new() { Method = SimplexMethod.Primal, Presolve = false });
        return new Solution
        {
            Status = SolveStatus.Optimal,
            Values = [.. one.Values.Zip(other.Values, (a, b) => (a + b) / 2)],
            Duals = [.. one.Duals.Zip(other.Duals, (a, b) => (a + b) / 2)],
        };
    }

    private static Solution Cross(Model model, Solution answer)
    {
        var log = new PivotLog();
        var basic = Crossover.ToBasis(model, answer, new() { Observer = log });
        Assert.Equal(SolveStatus.Optimal, basic.Status);
        Proof.Holds(model, basic);
        Assert.Equal(model.RowCount, basic.Basis!.Columns.Concat(basic.Basis.Rows).Count(status => status == BasisStatus.Basic));
        Assert.Equal(basic.Iterations, log.Pivots.Count);
        return basic;
    }
}
