namespace Lp.Conformance;

/// <summary>A small model, dense and open to change. Columns are nonnegative until they are given other bounds.</summary>
internal sealed class Sheet
{
    public const double Infinity = double.PositiveInfinity;

    public ObjectiveSense Sense { get; set; }

    public double Constant { get; set; }

    public List<SheetColumn> Columns { get; } = [];

    public List<SheetRow> Rows { get; } = [];

    public static Sheet Minimize(params double[] costs) => Start(ObjectiveSense.Minimize, costs);

    public static Sheet Maximize(params double[] costs) => Start(ObjectiveSense.Maximize, costs);

    public static Sheet Of(Model model)
    {
        var sheet = Start(model.Sense, [.. model.Costs]).Plus(model.ObjectiveConstant);
        for (var i = 0; i < model.RowCount; i++)
            sheet.Between(model.RowLower[i], new double[model.ColumnCount], model.RowUpper[i]);
        for (var j = 0; j < model.ColumnCount; j++)
        {
            sheet.Bound(j, model.ColumnLower[j], model.ColumnUpper[j]);
            sheet.Columns[j].IsInteger = !model.ColumnKinds.IsEmpty && model.ColumnKinds[j] == ColumnKind.Integer;
            for (var k = model.Matrix.Starts[j]; k < model.Matrix.Starts[j + 1]; k++)
                sheet.Rows[model.Matrix.Rows[k]].Entries[j] = model.Matrix.Values[k];
        }

        return sheet;
    }

    /// <summary>The matrix with these columns. Every other one lists its rows backwards, as a model may.</summary>
    public static SparseMatrix Compress(IEnumerable<double[]> columns, int rowCount)
    {
        var matrix = new SparseMatrixBuilder();
        foreach (var column in columns)
        {
            for (var k = 0; k < rowCount; k++)
            {
                var i = matrix.ColumnCount % 2 == 0 ? k : rowCount - 1 - k;
                matrix.Add(i, column[i]);
            }

            matrix.EndColumn();
        }

        return matrix.Build(rowCount);
    }

    public Sheet Plus(double constant)
    {
        Constant = constant;
        return this;
    }

    public Sheet AtMost(double[] entries, double upper) => Between(-Infinity, entries, upper);

    public Sheet AtLeast(double[] entries, double lower) => Between(lower, entries, Infinity);

    public Sheet Exactly(double[] entries, double value) => Between(value, entries, value);

    public Sheet Between(double lower, double[] entries, double upper)
    {
        Rows.Add(new SheetRow([.. entries]) { Lower = lower, Upper = upper });
        return this;
    }

    public Sheet Column(double cost, double[] entries, double lower, double upper)
    {
        Columns.Add(new SheetColumn { Cost = cost, Lower = lower, Upper = upper });
        for (var i = 0; i < Rows.Count; i++)
            Rows[i].Entries.Add(entries[i]);
        return this;
    }

    public Sheet Bound(int column, double lower, double upper)
    {
        (Columns[column].Lower, Columns[column].Upper) = (lower, upper);
        return this;
    }

    public Sheet Free(params int[] columns) => columns.Aggregate(this, (sheet, j) => sheet.Bound(j, -Infinity, Infinity));

    public Sheet Whole(params int[] columns)
    {
        Array.ForEach(columns, j => Columns[j].IsInteger = true);
        return this;
    }

    public Known Optimum(double objective, string name = "model") => new(name, ToModel(), SolveStatus.Optimal, objective);

    public Known Infeasible(string name = "model") => new(name, ToModel(), SolveStatus.Infeasible);

    public Known Unbounded(string name = "model") => new(name, ToModel(), SolveStatus.Unbounded);

    public Model ToModel() => new(Compress(Columns.Select((_, j) => Rows.Select(row => row.Entries[j]).ToArray()), Rows.Count))
    {
        Sense = Sense,
        ObjectiveConstant = Constant,
        Costs = [.. Columns.Select(column => column.Cost)],
        ColumnLower = [.. Columns.Select(column => column.Lower)],
        ColumnUpper = [.. Columns.Select(column => column.Upper)],
        RowLower = [.. Rows.Select(row => row.Lower)],
        RowUpper = [.. Rows.Select(row => row.Upper)],
        ColumnKinds = Columns.Exists(column => column.IsInteger)
            ? [.. Columns.Select(column => column.IsInteger ? ColumnKind.Integer : ColumnKind.Continuous)]
            : [],
    };

    private static Sheet Start(ObjectiveSense sense, double[] costs) =>
        costs.Aggregate(new Sheet { Sense = sense }, (sheet, cost) => sheet.Column(cost, [], 0, Infinity));
}

internal sealed class SheetColumn
{
    public double Cost { get; set; }

    public double Lower { get; set; }

    public double Upper { get; set; }

    public bool IsInteger { get; set; }
}

internal sealed class SheetRow(List<double> entries)
{
    public List<double> Entries => entries;

    public double Lower { get; set; }

    public double Upper { get; set; }

    /// <summary>The activity at a point, in which any missing last columns are zero.</summary>
    public double At(double[] point) => entries.Zip(point, (entry, value) => entry * value).Sum();
}
