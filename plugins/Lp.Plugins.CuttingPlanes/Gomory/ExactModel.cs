using Lp.Common;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>A model as a minimisation over slacks, one for each finite bound of a column or row.</summary>
internal sealed class ExactModel
{
    public ExactModel(Model model, Action checkTime)
    {
        (Source, Sign) = (model, model.Sign());
        var (columns, rows) = (Enumerable.Range(0, model.ColumnCount), model.Matrix.Transpose());
        Integers = [.. columns.Where(IsInteger)];
        Objective = SlackOf([.. columns.Select(j => (j, Rational.Of(Sign * model.Costs[j])))], 1, 0);
        Lower = [.. columns.Select(j => Side([(j, 1)], 1, model.ColumnLower[j], j))];
        Upper = [.. columns.Select(j => Side([(j, 1)], -1, model.ColumnUpper[j], j))];

        List<Slack?> sides = [];
        for (var i = 0; i < model.RowCount; i++)
        {
            checkTime();
            (int, Rational)[] row = [.. rows.RowsOf(i).ToArray().Zip(rows.ValuesOf(i).ToArray(), (j, entry) => (j, Rational.Of(entry)))];
            sides.Add(Side(row, 1, model.RowLower[i], model.ColumnCount + i));
            sides.Add(Side(row, -1, model.RowUpper[i], model.ColumnCount + i));
        }

        Constraints = [.. Lower.Concat(Upper).Concat(sides).OfType<Slack>()];
        Ranking = [.. columns.OrderBy(j => !IsInteger(j)).Select(j => Lower[j] ?? Upper[j]).Concat(sides).OfType<Slack>()];
    }

    public Model Source { get; }

    /// <summary>The factor that turns the model's objective into one to minimise, and back.</summary>
    public int Sign { get; }

    public int[] Integers { get; }

    /// <summary>A positive multiple of the costs to minimise.</summary>
    public Slack Objective { get; }

    public Slack?[] Lower { get; }

    public Slack?[] Upper { get; }

    public Slack[] Constraints { get; }

    /// <summary>What breaks ties in the objective, in order. None can fall for ever, and together they fix a vertex.</summary>
    public Slack[] Ranking { get; }

    public bool IsInteger(int column) => !Source.ColumnKinds.IsEmpty && Source.ColumnKinds[column] == ColumnKind.Integer;

    /// <summary>The slack of <c>sign (terms'x - side) &gt;= 0</c>.</summary>
    public Slack SlackOf((int Column, Rational Value)[] terms, int sign, Rational side)
    {
        (int Index, Rational Value)[] all = [.. terms.Append((Slack.One, -side))];
        var whole = WholeVector.Along(all);
        whole = sign > 0 ? whole : whole.Negated();
        var (index, value) = Array.Find(all, term => term.Value.Sign != 0);
        return SlackOf(whole) with { Scale = value.Sign == 0 ? sign : whole[index] / value };
    }

    public Slack SlackOf(WholeVector terms) => new(terms, Array.TrueForAll(terms.Indices, j => j == Slack.One || IsInteger(j)));

    /// <summary>A value of <see cref="Objective"/> as the user knows it.</summary>
    public double InUserSense(Rational objective) => (Sign * objective / Objective.Scale).ToDouble() + Source.ObjectiveConstant;

    private Slack? Side((int, Rational)[] terms, int sign, double side, int variable) =>
        double.IsFinite(side) ? SlackOf(terms, sign, Rational.Of(side)) with { Variable = variable } : null;
}
