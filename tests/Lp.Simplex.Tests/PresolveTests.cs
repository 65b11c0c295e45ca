using Lp.Simplex.Presolve;
using Lp.Testing;

namespace Lp.Simplex.Tests;

/// <summary>Presolve and postsolve alone, without the solver's second try on the original model, which would hide a faulty undo.</summary>
public sealed class PresolveTests
{
    private static readonly SimplexSettings Plain = new() { Presolve = false };

    public static TheoryData<string, int, int, string> Cases { get; } = new()
    {
        { "empty and redundant rows", 2, 2, "max\n x + y\nst\n x + 2 y <= 4\n 2 x + y <= 4\n 0 x <= 1\n x + y >= -1\nend" },
        { "singleton row", 2, 2, "max\n x + y\nst\n x + 2 y <= 4\n 2 x + y <= 4\n 3 x <= 3\nend" },
        { "forcing row", 2, 2, "max\n x + y + u + v\nst\n x + 2 y + u <= 4\n 2 x + y - v <= 4\n u + v <= 0\nend" },
        { "fixed and dominated columns", 2, 2, "max\n x + y + f - d\nst\n x + 2 y + f + d <= 5\n 2 x + y + d <= 4\nbounds\n f = 1\nend" },
        { "doubleton equation", 2, 2, "max\n x + z\nst\n x + 2 y <= 4\n 2 x + z <= 4\n y - z = 0\nend" },
        { "implied free singleton", 2, 2, "max\n s\nst\n x + 2 y <= 4\n 2 x + y <= 4\n s - x - y = 1\nend" },
        { "aggregation", 2, 2, "max\n s\nst\n s + y <= 4\n s + x <= 4\n s - x - y = 0\nend" },
        { "variable bound", 2, 2, "max\n 2 x + y - o\nst\n x + 2 y <= 4\n 2 x + y <= 4\n x - 9 o <= 0\nbounds\n o <= 1\nend" },
        { "parallel rows", 2, 2, "max\n x + y\nst\n x + 2 y <= 4\n 2 x + y <= 4\n -2 x - 4 y >= -7\nend" },
        {
            "parallel columns", 2, 2,
            "max\n x + y + 2 z + w\nst\n x + 2 y + 4 z + 2 w <= 4\n 2 x + y + 2 z + w <= 4\nbounds\n z <= 0.25\nend"
        },
        {
            "dependent equation", 2, 4,
            "min\n a + 2 b + 3 c + d\nst\n a + 2 b + c - d = 1\n 2 a - b + 3 c + d = 2\n 3 a + b + 4 c = 3\n"
            + "bounds\n a <= 0.5\n b <= 0.5\n c <= 0.5\n d <= 0.5\nend"
        },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_rule_reduces_and_is_undone(string rule, int mostRows, int mostColumns, string text)
    {
        var model = Models.Parse(text);

        var reduced = Presolver.Reduce(model, new Budget());

        Assert.True(
            reduced?.Model.RowCount <= mostRows && reduced.Model.ColumnCount <= mostColumns, $"The {rule} is left: {reduced?.Model}.");
        Assert.Equal(SolveStatus.Optimal, AssertRestores(model, reduced!));
    }

    [Fact]
    public void Values_duals_bases_and_proofs_are_restored_on_random_models()
    {
        var statuses = new HashSet<SolveStatus>();
        RandomModelTests.ForEachSeed(random =>
        {
            for (var attempt = 0; attempt < 5; attempt++)
            {
                var model = new DenseModel(random, maxSize: random.Next(3, 16)).WithRepeats().ToModel();
                if (Presolver.Reduce(model, new Budget()) is { } reduced)
                    statuses.Add(AssertRestores(model, reduced));
            }
        });
        Assert.Equal(3, statuses.Count);
    }

    [Fact]
    public void Equations_that_differ_by_the_rounding_of_their_data_get_the_same_answer_with_and_without_presolve()
    {
        var model = Models.Parse("max\n x\nst\n 3 x - y = 0\n x - 0.333333333 y = 0\nbounds\n 1 <= x <= 2\nend");

        foreach (var settings in (SimplexSettings[])[new(), Plain])
        {
            var solution = SimplexSolver.Solve(model, settings);
            Assert.Equal(SolveStatus.Optimal, solution.Status);
            Assert.Equal(2, solution.Values[0], 1e-7);
        }
    }

    [Fact]
    public void Presolve_gives_up_at_the_time_limit()
    {
        var budget = new Budget();
        budget.Start(new() { TimeLimit = TimeSpan.Zero });

        Assert.Null(Presolver.Reduce(Models.Parse("min\n x\nst\n 2 x >= 1\nend"), budget));
    }

    private static SolveStatus AssertRestores(Model model, ReducedModel reduced)
    {
        var restored = reduced.Restore(SimplexSolver.Solve(reduced.Model, Plain));
        Proof.Holds(model, restored);
        if (restored.Basis is { } basis)
        {
            Assert.Equal(model.RowCount, basis.Columns.Concat(basis.Rows).Count(status => status == BasisStatus.Basic));
            Assert.Equal(0, SimplexSolver.Solve(model, Plain, new() { Start = basis }).Iterations);
        }

        return restored.Status;
    }
}
