using System.Text;
using Lp.Formats;

namespace Lp.Simplex.Tests;

internal static class Models
{
    public static Model Parse(string text) => ModelFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "test.lp");

    /// <summary>A transportation problem that takes a few pivots for each source.</summary>
    public static Model Transport(int size)
    {
        var random = new Random(size);
        var matrix = new SparseMatrixBuilder();
        for (var arc = 0; arc < size * size; arc++)
        {
            matrix.Add([arc / size, size + (arc % size)], [1, 1]);
            matrix.EndColumn();
        }

        var arcs = Enumerable.Range(0, size * size);
        var nodes = Enumerable.Range(0, 2 * size);
        return new Model(matrix.Build(2 * size))
        {
            Costs = [.. arcs.Select(_ => 1 + (99 * random.NextDouble()))],
            ColumnLower = [.. arcs.Select(_ => 0.0)],
            ColumnUpper = [.. arcs.Select(_ => double.PositiveInfinity)],
            RowLower = [.. nodes.Select(node => node < size ? double.NegativeInfinity : random.Next(10, 20))],
            RowUpper = [.. nodes.Select(node => node < size ? random.Next(20, 25) : double.PositiveInfinity)],
        };
    }
}
