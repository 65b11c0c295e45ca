using Lp.Testing;

namespace Lp.Simplex.Tests;

public sealed class FactorizationTests
{
    [Theory]
    [InlineData(1, 1.0)]
    [InlineData(30, 0.9)]
    [InlineData(70, 0.1)]
    [InlineData(300, 0.01)]
    public void Solves_stay_right_through_repairs_updates_and_refactoring(int size, double density)
    {
        var random = new Random(size);
        var matrix = new ColumnMatrix(size);
        double Entry() => random.NextDouble() < density ? random.Next(-9, 10) : 0;
        var columns = Enumerable.Range(0, 3 * size).Select(_ => Enumerable.Range(0, size).Select(_ => Entry()));
        matrix.AppendColumns(DenseModel.Matrix(size, columns));
        int[] basics = [.. Enumerable.Range(0, size)];
        var factorization = new BasisFactorization();
        var (column, rho) = (new PackedVector(), new PackedVector());
        column.Reset(size);
        rho.Reset(size);
        for (var step = 0; step < 200; step++)
        {
            if (step % 40 == 0)
                Factor(factorization, matrix, basics);

            var entering = random.Next(matrix.ColumnCount);
            factorization.Forward.Add(matrix.RowsOf(entering), matrix.ValuesOf(entering), 1);
            factorization.Forward.Solve(column);
            var residual = Dense(matrix, entering);
            for (var k = 0; k < column.Count; k++)
                DenseKernels.AddScaled(Dense(matrix, basics[column.Indices[k]]), -column.Values[k], residual);
            Assert.InRange(DenseKernels.MaxAbs(residual), 0, 1e-7);
            if (column.Count == 0 || basics.Contains(entering))
                continue;

            var position = column.Indices.ToArray().MaxBy(each => Math.Abs(column.At(each)));
            factorization.Backward.Add(position, 1);
            factorization.Backward.Solve(rho);
            var y = new double[size];
            rho.ScatterTo(y);
            for (var other = 0; other < size; other++)
                Assert.Equal(other == position ? 1 : 0, Dense(matrix, basics[other]).Zip(y, (a, b) => a * b).Sum(), 1e-7);

            factorization.Update(position, column.At(position));
            basics[position] = entering;
        }
    }

    [Fact]
    public void A_dependent_column_gives_way_to_a_logical()
    {
        var matrix = new ColumnMatrix(3);
        matrix.AppendColumns(DenseModel.Matrix(3, [1, 2, 3], [4, 5, 6], [5, 7, 9]));
        int[] basics = [0, 1, 2];
        var factorization = new BasisFactorization();

        Assert.Equal(1, Factor(factorization, matrix, basics));
        Assert.Equal(0, Factor(factorization, matrix, basics));
    }

    private static int Factor(BasisFactorization factorization, ColumnMatrix matrix, int[] basics)
    {
        Assert.True(factorization.Factor(matrix, basics, new Budget()));
        foreach (var position in factorization.Replaced)
            basics[position] = matrix.ColumnCount + factorization.ReplacementRow(position);
        return factorization.Replaced.Count;
    }

    private static double[] Dense(ColumnMatrix matrix, int variable)
    {
        var column = new double[matrix.RowCount];
        if (variable < matrix.ColumnCount)
            matrix.AddTo(variable, 1, column);
        else
            column[variable - matrix.ColumnCount] = 1;
        return column;
    }
}
