namespace Lp;

/// <summary>
/// The form <c>min c'x, Ax = b, x &gt;= 0</c> with <c>b &gt;= 0</c>. A column is measured from a finite bound, or else split in two. An
/// inequality gets a slack. A column or slack that has a second bound gets a row of its own for it, with a further slack.
/// </summary>
internal sealed class StandardForm(Model model)
{
    private readonly FormDraft _form = new();
    private readonly double _sense = model.Sense == ObjectiveSense.Maximize ? -1 : 1;

    /// <summary>Each row's number in the form, and the sign that makes its right-hand side nonnegative: 0 if it has no bounds.</summary>
    private readonly (int Row, double Sign)[] _places = new (int, double)[model.RowCount];
    private readonly List<(string Name, int Row, double Sign)> _limits = [];

    public Model Build()
    {
        model.CheckLinear("The standard form");
        if (model.ColumnKinds.Any(kind => kind is ColumnKind.SemiContinuous or ColumnKind.SemiInteger))
            throw new InputException("A model with semi-continuous columns has no standard form.");

        double[] origin = [.. Enumerable.Range(0, model.ColumnCount).Select(j => Origin(BoundsOf(j)))];
        var activities = model.Matrix.Multiply(origin);
        for (var i = 0; i < model.RowCount; i++)
        {
            if (double.IsFinite(model.RowLower[i]) || double.IsFinite(model.RowUpper[i]))
                _places[i] = AddEquation(model.RowName(i), Origin((model.RowLower[i], model.RowUpper[i])) - activities[i]);
        }

        for (var j = 0; j < model.ColumnCount; j++)
            AddColumn(j);
        for (var i = 0; i < model.RowCount; i++)
            AddSlack(i);
        foreach (var (name, row, sign) in _limits)
        {
            _form.AddEntry(row, sign);
            _form.EndColumn("slack_" + name, 0, 0, double.PositiveInfinity);
        }

        return _form.Build(model.Name, ObjectiveSense.Minimize, _sense * Finite(model.ObjectiveAt(origin), "the objective"));
    }

    private static double Origin((double Lower, double Upper) bounds) =>
        double.IsFinite(bounds.Lower) ? bounds.Lower : double.IsFinite(bounds.Upper) ? bounds.Upper : 0;

    private static double Finite(double value, string place) =>
        double.IsFinite(value) ? value : throw new InputException($"In the standard form, {place} overflows. Rescale the model.");

    private ColumnKind KindOf(int j) => model.ColumnKinds.IsEmpty ? ColumnKind.Continuous : model.ColumnKinds[j];

    /// <summary>An integer column stays whole only if it is measured from a whole number.</summary>
    private (double Lower, double Upper) BoundsOf(int j) => KindOf(j) == ColumnKind.Integer
        ? (Math.Ceiling(model.ColumnLower[j]), Math.Floor(model.ColumnUpper[j]))
        : (model.ColumnLower[j], model.ColumnUpper[j]);

    private (int Row, double Sign) AddEquation(string name, double side)
    {
        var size = Math.Abs(Finite(side, $"row '{name}'"));
        return (_form.AddRow(name, size, size), side < 0 ? -1 : 1);
    }

    private void AddColumn(int j)
    {
        var (lower, upper) = BoundsOf(j);
        if (double.IsFinite(lower) || double.IsInfinity(upper))
            AddPart(lower == 0 ? "" : "_pos", 1);
        if (double.IsInfinity(lower))
            AddPart("_neg", -1);

        void AddPart(string suffix, double direction)
        {
            for (var k = model.Matrix.Starts[j]; k < model.Matrix.Starts[j + 1]; k++)
            {
                var (row, sign) = _places[model.Matrix.Rows[k]];
                _form.AddEntry(row, sign * direction * model.Matrix.Values[k]);
            }

            AddLimit(model.ColumnName(j), lower, upper);
            _form.EndColumn(model.ColumnName(j) + suffix, _sense * direction * model.Costs[j], 0, double.PositiveInfinity, KindOf(j));
        }
    }

    private void AddSlack(int i)
    {
        var (lower, upper, (row, sign)) = (model.RowLower[i], model.RowUpper[i], _places[i]);
        if (sign == 0 || lower == upper)
            return;
        _form.AddEntry(row, double.IsFinite(lower) ? -sign : sign);
        AddLimit(model.RowName(i), lower, upper);
        _form.EndColumn("slack_" + model.RowName(i), 0, 0, double.PositiveInfinity);
    }

    /// <summary>Holds the open column to the distance between two bounds, if both are finite.</summary>
    private void AddLimit(string name, double lower, double upper)
    {
        if (double.IsInfinity(lower) || double.IsInfinity(upper))
            return;
        var (row, sign) = AddEquation(name + "_up", upper - lower);
        _form.AddEntry(row, sign);
        _limits.Add((name + "_up", row, sign));
    }
}
