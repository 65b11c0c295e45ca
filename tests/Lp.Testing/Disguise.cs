namespace Lp.Testing;

/// <summary>Hides a model's order and scaling from a solver, and keeps its optimum. The benchmark compiles this file too.</summary>
public static class Disguise
{
    /// <summary>The same model in another order, and with rows and columns in units that differ by powers of ten up to 1000.</summary>
    public static Model Of(Model model, Random random)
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
