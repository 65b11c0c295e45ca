using Lp.Simplex;

namespace Lp.Classic.Tests;

public sealed class ExplicitSolutionTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly Method Explicit = IntervalTests.Interval("variant=explicit");

    /// <summary>The rows are an echelon form, mixed, and so independent. Most costs are combinations of them.</summary>
    [Fact]
    public void Independent_rows_are_solved_without_an_iteration()
    {
        var statuses = new SortedSet<SolveStatus>();
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var (m, n) = (random.Next(1, 7), random.Next(6, 9));
            double[][] rows = [.. Enumerable.Range(0, m).Select(i => Enumerable.Range(0, n).Select(j => Echelon(i, j)).ToArray())];
            for (var i = 1; i < m; i++)
                rows[i] = [.. rows[i].Zip(rows[random.Next(i)], (own, other) => own + other)];

            var shapes = new DenseModel(random, 0);
            var bounds = Array.ConvertAll(rows, _ => shapes.BoundsAround(random.Next(-5, 6)));
            var columns = Enumerable.Range(0, n)
                .Select(j => j < m || seed % 2 == 0 ? (Lower: -Infinity, Upper: Infinity) : shapes.BoundsAround(1)).ToList();
            var weights = Array.ConvertAll(rows, _ => random.Next(-2, 3));
            var model = new Model(DenseModel.Matrix(m, Enumerable.Range(0, n).Select(j => rows.Select(row => row[j]))))
            {
                Sense = shapes.Sense,
                Costs = [.. Enumerable.Range(0, n).Select(j => rows.Zip(weights, (row, w) => w * row[j]).Sum() + (random.Next(12) / 11))],
                ColumnLower = [.. columns.Select(column => column.Lower)],
                ColumnUpper = [.. columns.Select(column => column.Upper)],
                RowLower = [.. bounds.Select(row => row.Lower)],
                RowUpper = [.. bounds.Select(row => row.Upper)],
            };

            var expected = SimplexSolver.Solve(model, new SimplexSettings { Method = SimplexMethod.Dual });
            Explicit.Answers($"Seed {seed}", seed % 3 == 0 ? Disguise.Of(model, random) : model, expected.Status, expected.Objective);
            Assert.Equal(0, Explicit.Solve(model).Iterations);
            statuses.Add(expected.Status);

            double Echelon(int i, int j) => j < i ? 0 : j == i ? random.Next(1, 4) : random.Next(-3, 4);
        }

        Assert.Equal([SolveStatus.Optimal, SolveStatus.Unbounded], statuses);
    }

    [Theory]
    [InlineData("a: x + y >= 1", "y free", null)]
    [InlineData("a: x + y >= 1", "y >= 0", "the bounded rows (1) and bounded columns (2) outnumber the columns (2)")]
    [InlineData("a: 2 x >= 1", "y free", "the row 'a' depends on the others")]
    [InlineData("a: x + y >= 1\n b: 2 x + 2 y <= 5", "x free\n y free", "depends on the others")]
    public void A_column_with_a_bound_counts_as_a_row(string rows, string bounds, string? refusal)
    {
        var model = Method.Parse($"Minimize\n 2 x + y\nSubject To\n {rows}\nBounds\n {bounds}\nEnd");
        if (refusal is null)
            Explicit.Answers(rows, model, SolveStatus.Optimal, 1);
        else
            Assert.Contains(refusal, Assert.Throws<InputException>(() => Explicit.Solve(model)).Message);
    }

    [Fact]
    public void A_model_too_large_to_eliminate_is_sent_to_the_dual_simplex()
    {
        const int Size = 1001;
        var (indices, ones) = (Enumerable.Range(0, Size).ToImmutableArray(), Enumerable.Repeat(1.0, Size).ToImmutableArray());
        var model = new Model(new SparseMatrix(Size, [.. indices, Size], indices, ones))
        {
            Costs = ones,
            ColumnLower = [.. ones.Select(_ => -Infinity)],
            ColumnUpper = [.. ones.Select(_ => Infinity)],
            RowLower = ones,
            RowUpper = ones,
        };

        Assert.Contains("--algorithm dual", Assert.Throws<InputException>(() => Explicit.Solve(model)).Message);
    }
}
