using Lp.Workers;

namespace Lp.Engine;

/// <summary>Arithmetic between sparse and dense vectors.</summary>
internal static class SparseVectors
{
    public static double Dot(this SparseVector vector, ReadOnlySpan<double> dense)
    {
        var (indices, values) = vector;
        var sum = 0.0;
        for (var k = 0; k < indices.Length; k++)
            sum += values[k] * dense[indices[k]];
        return sum;
    }

    public static void AddTo(this SparseVector vector, Span<double> dense, double weight)
    {
        var (indices, values) = vector;
        for (var k = 0; k < indices.Length; k++)
            dense[indices[k]] += weight * values[k];
    }

    /// <summary>The matrix that has the vectors as its columns.</summary>
    public static SparseMatrix ToMatrix(this IEnumerable<SparseVector> columns, int rowCount)
    {
        var matrix = new SparseMatrixBuilder();
        foreach (var (indices, values) in columns)
        {
            matrix.Add(indices, values);
            matrix.EndColumn();
        }

        return matrix.Build(rowCount);
    }
}
