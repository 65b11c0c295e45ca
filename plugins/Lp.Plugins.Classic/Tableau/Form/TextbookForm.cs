using Lp.Common;

namespace Lp.Plugins.Classic;

/// <summary>
/// A model as <c>min cx, Ax = b, x >= 0</c> (Campêlo 3.1), and the way back. A column is measured from a finite bound, or split in two
/// if it has none, or a constant if it is fixed. The second bound of a column or row is a further row, and a free row is left out.
/// </summary>
internal sealed class TextbookForm
{
    private readonly TableauBudget _budget;
    private readonly List<TableauVariable> _variables = [];

    /// <summary>Each column's value when all variables are zero.</summary>
    private readonly Rational[] _origin;

    /// <summary>For each equation, a variable that is in no other, whose column therefore records the equation's multiplier.</summary>
    private readonly List<int> _witnesses = [];

    /// <param name="model">A model with no crossed bounds.</param>
    /// <param name="startsFeasible">Whether to make b nonnegative, with an artificial wherever the slack then cannot be basic.
    /// Otherwise all slacks are basic, and only equalities get an artificial.</param>
    /// <param name="budget">The limits.</param>
    public TextbookForm(Model model, bool startsFeasible, TableauBudget budget)
    {
        (Model, _budget, _origin) = (model, budget, new Rational[model.ColumnCount]);
        var rows = new Sum[model.RowCount];
        for (var i = 0; i < rows.Length; i++)
            rows[i] = new Sum();
        var (costs, bounds) = (new Sum { Constant = model.Sign() * Rational.Of(model.ObjectiveConstant) }, new List<Side>());
        for (var j = 0; j < model.ColumnCount; j++)
            AddColumn(j, rows, costs, bounds);

        var (equations, basis) = Equations([.. SidesOf(rows), .. bounds], startsFeasible);
        var costRow = ExactRow.Of([.. costs.Terms, (ExactRow.Value, -costs.Constant)], budget);
        Tableau = new ExactTableau(_variables, equations, basis, costRow, budget);
    }

    public Model Model { get; }

    /// <summary>The tableau, at first in the basis of slacks and artificials.</summary>
    public ExactTableau Tableau { get; }

    /// <summary>The size of the tableau with one slack or artificial for each equation.</summary>
    public static long CellsOf(Model model)
    {
        static int Sides(double lower, double upper) =>
            (double.IsFinite(lower) ? 1 : 0) + (double.IsFinite(upper) && upper != lower ? 1 : 0);
        var (rows, columns) = (0L, 0L);
        for (var i = 0; i < model.RowCount; i++)
            rows += Sides(model.RowLower[i], model.RowUpper[i]);
        for (var j = 0; j < model.ColumnCount; j++)
        {
            var sides = Sides(model.ColumnLower[j], model.ColumnUpper[j]);
            rows += sides == 2 ? 1 : 0;
            columns += sides == 0 ? 2 : model.ColumnLower[j] == model.ColumnUpper[j] ? 0 : 1;
        }

        return (rows + 1) * (columns + rows + 1);
    }

    /// <summary>Says what each column became that is not itself a variable.</summary>
    public void Explain(TableauTranscript transcript)
    {
        var parts = _variables.Where(variable => variable.Kind == TableauVariableKind.Structural).ToLookup(variable => variable.Number);
        for (var j = 0; j < _origin.Length && !transcript.IsCut; j++)
        {
            var name = Model.ColumnName(j);
            switch (parts[j].ToArray())
            {
                case []:
                    transcript.Say($"Put {name} = {_origin[j]}.");
                    break;
                case [var plus, var minus]:
                    transcript.Say($"Put {name} = {plus.Name} - {minus.Name}.");
                    break;
                case [{ Sign: < 0 } below]:
                    transcript.Say($"Put {name} = {_origin[j]} - {below.Name}.");
                    break;
                case [var above] when _origin[j].Sign != 0:
                    transcript.Say($"Put {name} = {_origin[j]} + {above.Name}.");
                    break;
            }
        }
    }

    /// <summary>The columns' values at given values of the variables.</summary>
    public Rational[] PointOf(Rational[] values) => Moved([.. _origin], values);

    /// <summary>The columns' change for a change of the variables.</summary>
    public Rational[] ChangeOf(Rational[] change) => Moved(new Rational[_origin.Length], change);

    /// <summary>The y, by the model's rows, of a tableau row that is <c>c - yA</c> or <c>-yA</c>.</summary>
    public Rational[] MultipliersOf(ExactRow row)
    {
        var multipliers = new Rational[Model.RowCount];
        foreach (var witness in _witnesses)
        {
            if (_variables[witness].Number - Model.ColumnCount is >= 0 and var i)
                multipliers[i] += _variables[witness].Sign < 0 ? -row[witness] : row[witness];
        }

        return multipliers;
    }

    private Rational[] Moved(Rational[] point, Rational[] values)
    {
        for (var k = 0; k < values.Length && _variables[k].Kind == TableauVariableKind.Structural; k++)
        {
            _budget.Poll();
            point[_variables[k].Number] += _variables[k].Sign < 0 ? -values[k] : values[k];
        }

        return point;
    }

    private void AddColumn(int j, Sum[] rows, Sum costs, List<Side> bounds)
    {
        var (name, lower, upper, first) = (Model.ColumnName(j), Model.ColumnLower[j], Model.ColumnUpper[j], _variables.Count);
        _origin[j] = Rational.Of(double.IsFinite(lower) ? lower : double.IsFinite(upper) ? upper : 0);
        (string Suffix, int Sign)[] parts = lower == upper ? []
            : double.IsFinite(lower) ? [(lower == 0 ? "" : "'", 1)]
            : double.IsFinite(upper) ? [("'", -1)]
            : [("+", 1), ("-", -1)];
        _variables.AddRange(parts.Select(part => new TableauVariable(name + part.Suffix, TableauVariableKind.Structural, j, part.Sign)));
        if (lower != upper && double.IsFinite(lower) && double.IsFinite(upper))
            bounds.Add(new($"{name}_upper", j, [(first, 1)], Slack: 1, Rational.Of(upper) - _origin[j]));

        AddTo(costs, Model.Sign() * Model.Costs[j]);
        for (var k = Model.Matrix.Starts[j]; k < Model.Matrix.Starts[j + 1]; k++)
            AddTo(rows[Model.Matrix.Rows[k]], Model.Matrix.Values[k]);

        void AddTo(Sum sum, double coefficient)
        {
            var entry = Rational.Of(coefficient);
            sum.Constant = _budget.Admit(_origin[j].Sign == 0 ? sum.Constant : sum.Constant + (entry * _origin[j]));
            for (var k = 0; k < parts.Length; k++)
                sum.Terms.Add((first + k, parts[k].Sign < 0 ? -entry : entry));
        }
    }

    /// <summary>The rows in their order, and then the upper sides of those that are ranges.</summary>
    private List<Side> SidesOf(Sum[] rows)
    {
        var (sides, seconds) = (new List<Side>(), new List<Side>());
        for (var i = 0; i < rows.Length; i++)
        {
            var (row, lower, upper) = (rows[i], Model.RowLower[i], Model.RowUpper[i]);
            Side SideAt(double bound, int slack, string suffix = "") => new(
                Model.RowName(i) + suffix, Model.ColumnCount + i, row.Terms, slack, _budget.Admit(Rational.Of(bound) - row.Constant));
            if (double.IsFinite(lower))
                sides.Add(SideAt(lower, lower == upper ? 0 : -1));
            else if (double.IsFinite(upper))
                sides.Add(SideAt(upper, 1));
            if (lower != upper && double.IsFinite(lower) && double.IsFinite(upper))
                seconds.Add(SideAt(upper, 1, "_upper"));
        }

        return [.. sides, .. seconds];
    }

    private (List<ExactRow> Rows, List<int> Basis) Equations(Side[] sides, bool startsFeasible)
    {
        int Add(Side side, TableauVariableKind kind, int coefficient)
        {
            _variables.Add(new((kind == TableauVariableKind.Slack ? "slack_" : "art_") + side.Name, kind, side.Number, -coefficient));
            return _variables.Count - 1;
        }

        var slacks = Array.ConvertAll(sides, side => side.Slack == 0 ? (int?)null : Add(side, TableauVariableKind.Slack, side.Slack));
        var (rows, basis, bits) = (new List<ExactRow>(), new List<int>(), 0L);
        foreach (var (side, slack) in sides.Zip(slacks))
        {
            var sign = !startsFeasible && slack is not null ? side.Slack : side.Value.Sign < 0 ? -1 : 1;
            var basic = sign == side.Slack ? slack!.Value : Add(side, TableauVariableKind.Artificial, sign);
            List<(int, Rational)> entries = [.. side.Terms, (basic, sign), (ExactRow.Value, side.Value)];
            if (slack is { } surplus && surplus != basic)
                entries.Add((surplus, side.Slack));

            rows.Add(ExactRow.Of(entries, _budget).WithUnit(basic));
            basis.Add(basic);
            _witnesses.Add(slack ?? basic);
            TableauBudget.CheckMemory(bits += rows[^1].Bits);
        }

        return (rows, basis);
    }

    /// <summary>A row's activity, or the objective, in the variables.</summary>
    private sealed class Sum
    {
        public List<(int Column, Rational Entry)> Terms { get; } = [];

        public Rational Constant { get; set; }
    }

    /// <summary>The equation <c>terms + Slack * slack = Value</c>, for one bound of the model's row or column of that number.</summary>
    private sealed record Side(string Name, int Number, List<(int Column, Rational Entry)> Terms, int Slack, Rational Value);
}
