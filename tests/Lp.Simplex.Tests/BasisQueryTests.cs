using Lp.Testing;

namespace Lp.Simplex.Tests;

public sealed class BasisQueryTests
{
    [Fact]
    public void A_stopped_solve_bounds_the_optimum_and_the_session_goes_on()
    {
        var cutOff = 0;
        for (var seed = 0; seed < 400; seed++)
        {
            var model = new DenseModel(new Random(seed), maxSize: 20).ToModel();
            if (SimplexSolver.Solve(model).Objective is not { } optimum)
                continue;
            var sign = model.Sense == ObjectiveSense.Maximize ? -1 : 1;
            using var session = new SimplexSession(model) { Cutoff = optimum - (sign * 5) };

            session.Solve(new() { IterationLimit = seed % 3 });
            Assert.True(sign * (session.Bound - optimum) <= 1e-6);
            cutOff += session.Solve(default) == SolveStatus.Limit ? 1 : 0;
            Assert.InRange(sign * (session.Bound - optimum), -5, 1e-6);

            session.Cutoff = null;
            Assert.Equal(SolveStatus.Optimal, session.Solve(default));
            Assert.Equal(optimum, session.Objective, 1e-6);
        }

        Assert.InRange(cutOff, 5, int.MaxValue);
    }

    [Fact]
    public void A_bound_that_a_large_constant_rounds_to_the_cutoff_does_not_stop_the_solve()
    {
        var model = Models.Parse("min\n x + y + 1e9\nst\n x >= 4.00000001\n y >= 1\nend");
        using var session = new SimplexSession(model) { Cutoff = 1e9 + 4 };

        session.Solve(default);

        Assert.Equal(1e9 + 5, session.Bound, 1e-6);
    }

    [Fact]
    public void A_row_of_the_inverse_picks_out_its_own_basic_variable()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var model = new DenseModel(new Random(seed), maxSize: 12).ToModel();
            using var session = new SimplexSession(model);
            session.Solve(default);
            var (basis, weights) = (session.SaveBasis(), new double[model.RowCount]);
            BasisStatus[] statuses = [.. basis.Columns, .. basis.Rows];
            foreach (var (variable, status) in statuses.Index())
            {
                Assert.Equal(status == BasisStatus.Basic, session.TryGetInverseRow(variable, weights));
                for (var other = 0; status == BasisStatus.Basic && other < statuses.Length; other++)
                {
                    var entry = other < model.ColumnCount ? model.Matrix.Dot(other, weights) : weights[other - model.ColumnCount];
                    if (statuses[other] == BasisStatus.Basic)
                        Assert.Equal(other == variable ? 1 : 0, entry, 1e-9);
                }
            }
        }
    }
}
