using Lp.Formats.Text;
using static System.Runtime.InteropServices.ImmutableCollectionsMarshal;

namespace Lp.Formats.Models;

/// <summary>A model while it is being read. Entries come in any order; repeated ones are summed and zeros dropped.</summary>
internal sealed class ModelDraft(LineReader lines)
{
    /// <summary>The kind of the warnings of a coefficient that is given more than once.</summary>
    public const string RepeatedEntries = "repeated entries";

    public string Name { get; set; } = "";

    public ObjectiveSense Sense { get; set; }

    public double Constant { get; set; }

    public NameTable Columns { get; } = new();

    public List<double> Costs { get; } = [];

    public List<double> ColumnLower { get; } = [];

    public List<double> ColumnUpper { get; } = [];

    public List<ColumnKind> Kinds { get; } = [];

    public List<string> RowNames { get; } = [];

    public List<double> RowLower { get; } = [];

    public List<double> RowUpper { get; } = [];

    public List<(int Row, int Column, double Value)> Entries { get; } = [];

    /// <summary>The quadratic terms, each with its row or <see cref="NonlinearPart.Objective"/>.</summary>
    public List<(int Row, QuadraticTerm Term)> Products { get; } = [];

    /// <summary>The number of a column. A new one is continuous and nonnegative.</summary>
    public int Column(ReadOnlySpan<byte> name)
    {
        var column = Columns.Add(name, out var isNew);
        if (isNew)
        {
            CheckSize(RowNames.Count);
            Costs.Add(0);
            ColumnLower.Add(0);
            ColumnUpper.Add(double.PositiveInfinity);
            Kinds.Add(ColumnKind.Continuous);
        }

        return column;
    }

    public int AddRow(string name, double lower, double upper)
    {
        CheckSize(RowNames.Count + 1);
        RowNames.Add(name);
        RowLower.Add(lower);
        RowUpper.Add(upper);
        return RowNames.Count - 1;
    }

    /// <summary>Refuses a model that is over the limit with its columns and so many rows.</summary>
    public void CheckSize(int rowCount)
    {
        if ((long)rowCount + Columns.Count > lines.Limits.ModelSize)
            throw lines.Limits.ModelTooLarge(lines.FileName, lines.Number);
    }

    public void AddEntry(int row, int column, double value)
    {
        if (Entries.Count == InputLimits.Nonzeros)
            throw lines.Error("the model has more than the limit of two billion coefficients.");
        Entries.Add((row, column, value));
    }

    public void SetLower(int column, double value) => ColumnLower[column] = value < Numbers.InfiniteBound
        ? Numbers.AsBound(value)
        : throw lines.Error($"the lower bound of column {Columns.Quote(column)} is plus infinity (1e20 or more).");

    public void SetUpper(int column, double value) => ColumnUpper[column] = value > -Numbers.InfiniteBound
        ? Numbers.AsBound(value)
        : throw lines.Error($"the upper bound of column {Columns.Quote(column)} is minus infinity (-1e20 or less).");

    /// <summary>Makes a column integer or semi-continuous as well as what it is. One that is both is semi-integer.</summary>
    public void AddKind(int column, ColumnKind kind)
    {
        if (kind != ColumnKind.Integer)
            lines.WarnOnce("semi-continuous columns", "a semi-continuous column is read as either zero or within its bounds.");
        Kinds[column] = Kinds[column] == ColumnKind.Continuous || Kinds[column] == kind ? kind : ColumnKind.SemiInteger;
    }

    public void AddCost(int column, double value)
    {
        if (Costs[column] != 0 && value != 0 && lines.WouldWarn(RepeatedEntries))
            lines.Warn(RepeatedEntries, $"column {Columns.Quote(column)} is in the objective more than once; its costs are summed.");
        if (!double.IsFinite(Costs[column] += value))
            throw lines.Error($"the cost of column {Columns.Quote(column)} is infinite.");
    }

    public Model Build()
    {
        var names = new string[Columns.Count];
        for (var j = 0; j < names.Length; j++)
        {
            names[j] = Columns.Text(j);
            if (ColumnLower[j] > ColumnUpper[j] && Kinds[j] is ColumnKind.Continuous or ColumnKind.Integer)
                WarnOfCrossedBounds($"column {Columns.Quote(j)}");
        }

        for (var i = 0; i < RowNames.Count; i++)
        {
            if (RowLower[i] > RowUpper[i])
                WarnOfCrossedBounds($"row {LineReader.QuoteName(RowNames[i])}");
        }

        var model = new Model(new MatrixAssembly(lines, this).Build())
        {
            Name = Name,
            Sense = Sense,
            ObjectiveConstant = Constant,
            Costs = AsImmutableArray(Costs.ToArray()),
            ColumnLower = AsImmutableArray(ColumnLower.ToArray()),
            ColumnUpper = AsImmutableArray(ColumnUpper.ToArray()),
            RowLower = AsImmutableArray(RowLower.ToArray()),
            RowUpper = AsImmutableArray(RowUpper.ToArray()),
            ColumnKinds = Kinds.Exists(kind => kind != ColumnKind.Continuous) ? AsImmutableArray(Kinds.ToArray()) : [],
            ColumnNames = AsImmutableArray(names),
            RowNames = AsImmutableArray(RowNames.ToArray()),
        };
        return Products.Count == 0 ? model : WithProducts(model);
    }

    private Model WithProducts(Model model)
    {
        if (!double.IsFinite(2 * Products.Sum(product => Math.Abs(product.Term.Coefficient))))
            throw new InputException(lines.FileName, null, "the quadratic coefficients are so large that their sum is infinite.");
        var rows = Products.GroupBy(product => product.Row, product => product.Term);
        model = model with { NonlinearParts = [.. rows.Select(terms => new NonlinearPart(terms.Key, new QuadraticFunction(terms)))] };
        return model.NonlinearParts.Select(part => part.FaultIn(model)).OfType<string>().FirstOrDefault() is { } fault
            ? throw new InputException(lines.FileName, null, fault)
            : model;
    }

    private void WarnOfCrossedBounds(string what) =>
        lines.Warn("crossed bounds", null, $"the lower bound of {what} is above its upper bound, so the model is infeasible.");
}
