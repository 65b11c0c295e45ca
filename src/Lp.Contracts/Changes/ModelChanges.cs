namespace Lp;

/// <summary>Changes to a model, by the names of its rows and columns. They are made in order, so a later one wins.</summary>
/// <remarks>
/// In a stochastic program the names are the core's. A change in the second stage holds for every scenario, and is refused at a place
/// that the scenarios set. New rows and columns join the first stage. With a block structure, new rows join the master.
/// </remarks>
public sealed class ModelChanges
{
    /// <summary>Whether there is nothing to change.</summary>
    public bool IsEmpty => Steps.Count == 0;

    internal List<NamedChange> Steps { get; } = [];

    /// <summary>Sets a column's cost.</summary>
    public ModelChanges SetCost(string column, double cost) => Add(ChangeKind.Cost, "", column, cost);

    /// <summary>Sets a column's bounds. Null leaves one as it is, and an infinity removes it.</summary>
    public ModelChanges SetColumnBounds(string column, double? lower = null, double? upper = null) =>
        Add(ChangeKind.ColumnLower, "", column, lower).Add(ChangeKind.ColumnUpper, "", column, upper);

    /// <summary>Sets a row's bounds. Null leaves one as it is, and an infinity removes it.</summary>
    public ModelChanges SetRowBounds(string row, double? lower = null, double? upper = null) =>
        Add(ChangeKind.RowLower, row, "", lower).Add(ChangeKind.RowUpper, row, "", upper);

    /// <summary>Moves an inequality's one bound, or both of an equation's. A ranged or free row has no right-hand side.</summary>
    public ModelChanges SetRightHandSide(string row, double value) => Add(ChangeKind.RightHandSide, row, "", value);

    /// <summary>Sets a matrix entry, whether or not it was zero.</summary>
    public ModelChanges SetEntry(string row, string column, double value) => Add(ChangeKind.Entry, row, column, value);

    /// <summary>Adds a continuous column. <see cref="SetEntry"/> gives it its entries.</summary>
    public ModelChanges AddColumn(string name, double cost = 0, double lower = 0, double upper = double.PositiveInfinity) =>
        Add(ChangeKind.NewColumn, "", name, 0).SetCost(name, cost).SetColumnBounds(name, lower, upper);

    /// <summary>Adds a row. <see cref="SetEntry"/> gives it its entries.</summary>
    public ModelChanges AddRow(string name, double lower = double.NegativeInfinity, double upper = double.PositiveInfinity) =>
        Add(ChangeKind.NewRow, name, "", 0).SetRowBounds(name, lower, upper);

    /// <summary>The changed problem. The given one stays as it is.</summary>
    /// <param name="problem">The problem to change. Its own start is not kept.</param>
    /// <param name="start">A basis of that problem, such as an earlier result's, from which the changed one is then solved.</param>
    /// <exception cref="InputException">A name is unknown or taken, or a value cannot stand in its place.</exception>
    /// <exception cref="ArgumentException">The basis is not of the problem's size.</exception>
    public Problem ApplyTo(Problem problem, Basis? start = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        var edit = new ProblemEdit(problem, this);
        return start is null ? edit.After : edit.After.WithStart(edit.Carry(problem.WithStart(start).Start!));
    }

    private ModelChanges Add(ChangeKind kind, string row, string column, double? value)
    {
        ArgumentNullException.ThrowIfNull(row);
        ArgumentNullException.ThrowIfNull(column);
        if (value is { } given)
            Steps.Add(new(kind, row, column, given));
        return this;
    }
}
