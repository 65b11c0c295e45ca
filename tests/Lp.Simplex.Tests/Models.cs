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

    /// <summary>The same model in another order, and with rows and columns in units that differ by powers of ten up to 1000.</summary>
    public static Model Disguised(Model model, Random random)
    {
        int[] rows = [.. Enumerable.Range(0, model.RowCount).OrderBy(_ => random.Next())];
        int[] columns = [.. Enumerable.Range(0, model.ColumnCount).OrderBy(_ => random.Next())];
        double[] rowUnits = [.. rows.Select(_ => Math.Pow(10, random.Next(-3, 4)))];
        double[] columnUnits = [.. columns.Select(_ => Math.Pow(10, random.Next(-3, 4)))];
        var newRow = rows.Index().ToDictionary(row => row.Item, row => row.Index);
        var matrix = new SparseMatrixBuilder();
        foreach (var j in columns)
        {
            for (var k = model.Matrix.Starts[j]; k < model.Matrix.Starts[j + 1]; k++)
                matrix.Add(newRow[model.Matrix.Rows[k]], model.Matrix.Values[k] * rowUnits[model.Matrix.Rows[k]] * columnUnits[j]);
            matrix.EndColumn();
        }

        return new Model(matrix.Build(model.RowCount))
        {
            Sense = model.Sense,
            ObjectiveConstant = model.ObjectiveConstant,
            Costs = [.. columns.Select(j => model.Costs[j] * columnUnits[j])],
            ColumnLower = [.. columns.Select(j => model.ColumnLower[j] / columnUnits[j])],
            ColumnUpper = [.. columns.Select(j => model.ColumnUpper[j] / columnUnits[j])],
            RowLower = [.. rows.Select(i => model.RowLower[i] * rowUnits[i])],
            RowUpper = [.. rows.Select(i => model.RowUpper[i] * rowUnits[i])],
        };
    }
}
