namespace Lp;

/// <summary>
/// Builds a model from named variables and linear expressions. Columns and rows keep the order in which they are added.
/// A call that throws changes nothing, and the builder may be extended and built again. It is not safe for several threads at once.
/// </summary>
/// <example>
/// <code>
/// var builder = new ModelBuilder("mix");
/// var x = builder.AddVariable("x", upper: 4);
/// var y = builder.AddVariable("y");
/// builder.AddConstraint("hours", 2 * x + y &lt;= 10);
/// builder.Maximize(3 * x + y);
/// var model = builder.Build();
/// </code>
/// </example>
/// <param name="name">The model's name.</param>
public sealed class ModelBuilder(string name = "")
{
    internal const string NotFinite = "is NaN or infinite, or overflows.";

    private readonly string _name = name ?? throw new ArgumentNullException(nameof(name));
    private readonly List<(string Name, double Lower, double Upper, ColumnKind Kind)> _columns = [];
    private readonly List<(string Name, double Lower, double Upper, int? Block)> _rows = [];
    private readonly HashSet<string> _columnNames = [];
    private readonly HashSet<string> _rowNames = [];
    private readonly SparseMatrixBuilder _byRow = new();
    private readonly List<NonlinearPart> _rowFunctions = [];
    private (List<(Variable Variable, double Coefficient)> Terms, double Constant) _objective = ([], 0);
    private NonlinearFunction? _objectiveFunction;
    private ObjectiveSense _sense;

    /// <summary>Adds a variable, which by default is continuous and nonnegative.</summary>
    /// <param name="name">A name that no other variable has.</param>
    /// <param name="lower">The lower bound, or negative infinity.</param>
    /// <param name="upper">The upper bound, or positive infinity.</param>
    /// <param name="kind">Whether the value must be whole, or may also be zero. A binary is an integer with an upper bound of 1.</param>
    /// <exception cref="ArgumentException">The name is blank or taken, or the bounds are NaN or leave no value.</exception>
    public Variable AddVariable(
        string name, double lower = 0, double upper = double.PositiveInfinity, ColumnKind kind = ColumnKind.Continuous)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Relation.CheckBounds(lower, upper, $"variable '{name}'");
        if (!Enum.IsDefined(kind))
            throw new ArgumentOutOfRangeException(nameof(kind));
        if (!_columnNames.Add(name))
            throw new ArgumentException($"There is already a variable named '{name}'.", nameof(name));
        _columns.Add((name, lower, upper, kind));
        return new Variable(this, _columns.Count - 1, name);
    }

    /// <summary>Adds a constraint.</summary>
    /// <param name="name">A name that no other constraint has.</param>
    /// <param name="relation">
    /// A comparison, or the result of <see cref="LinearExpression.EqualTo"/> or <see cref="LinearExpression.Between"/>.
    /// </param>
    /// <param name="block">For <see cref="BuildProblem"/>, the constraint's block: any number from 0, or null for the master.</param>
    /// <exception cref="ArgumentException">
    /// The name is blank or taken, a variable is another builder's, a number is not finite, or the bounds are NaN or leave no value.
    /// </exception>
    public Constraint AddConstraint(string name, Relation relation, int? block = null)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(relation);
        if (block < 0)
            throw new ArgumentOutOfRangeException(nameof(block), block, "Blocks are numbered from 0. A row of the master has none.");
        var what = $"constraint '{name}'";
        var (linear, function) = relation.Whole is { } whole ? Split(whole, what) : (relation.Expression, null);
        var (terms, constant) = Expand(linear, what);
        var (lower, upper) = (relation.Lower - constant, relation.Upper - constant);
        Relation.CheckBounds(lower, upper, what);
        if (!_rowNames.Add(name))
            throw new ArgumentException($"There is already a constraint named '{name}'.", nameof(name));

        foreach (var (variable, coefficient) in terms)
            _byRow.Add(variable.Index, coefficient);
        _byRow.EndColumn();
        if (function is not null)
            _rowFunctions.Add(new(_rows.Count, function));
        _rows.Add((name, lower, upper, block));
        return new Constraint(_rows.Count - 1, name);
    }

    /// <summary>Sets the objective, which may have a constant, to be minimised. It replaces any earlier one.</summary>
    /// <exception cref="ArgumentException">A variable is another builder's, or a number is not finite.</exception>
    public void Minimize(LinearExpression objective) => SetObjective(objective, ObjectiveSense.Minimize);

    /// <summary>Sets the objective, which may have a constant, to be maximised. It replaces any earlier one.</summary>
    /// <exception cref="ArgumentException">A variable is another builder's, or a number is not finite.</exception>
    public void Maximize(LinearExpression objective) => SetObjective(objective, ObjectiveSense.Maximize);

    /// <summary>Sets a convex objective to be minimised. It replaces any earlier one.</summary>
    /// <exception cref="ArgumentException">A variable is another builder's, or a number is not finite.</exception>
    public void Minimize(NonlinearExpression objective) => SetObjective(objective, ObjectiveSense.Minimize);

    /// <summary>Sets a concave objective to be maximised. It replaces any earlier one.</summary>
    /// <exception cref="ArgumentException">A variable is another builder's, or a number is not finite.</exception>
    public void Maximize(NonlinearExpression objective) => SetObjective(objective, ObjectiveSense.Maximize);

    /// <summary>The model so far, without its blocks. If no objective was set, it is zero.</summary>
    public Model Build()
    {
        var costs = new double[_columns.Count];
        foreach (var (variable, coefficient) in _objective.Terms)
            costs[variable.Index] = coefficient;
        var isContinuous = _columns.TrueForAll(column => column.Kind == ColumnKind.Continuous);
        return new Model(_byRow.Build(_columns.Count).Transpose())
        {
            Name = _name,
            Sense = _sense,
            ObjectiveConstant = _objective.Constant,
            Costs = [.. costs],
            ColumnLower = [.. _columns.Select(column => column.Lower)],
            ColumnUpper = [.. _columns.Select(column => column.Upper)],
            ColumnKinds = isContinuous ? [] : [.. _columns.Select(column => column.Kind)],
            ColumnNames = [.. _columns.Select(column => column.Name)],
            RowLower = [.. _rows.Select(row => row.Lower)],
            RowUpper = [.. _rows.Select(row => row.Upper)],
            RowNames = [.. _rows.Select(row => row.Name)],
            NonlinearParts = _objectiveFunction is { } function
                ? [new(NonlinearPart.Objective, function), .. _rowFunctions]
                : [.. _rowFunctions],
        };
    }

    /// <summary>
    /// The model so far with its blocks, renumbered in order to close any gaps. If no constraint has a block, it has no structure.
    /// </summary>
    public Problem BuildProblem()
    {
        var blocks = _rows.Select(row => row.Block).OfType<int>().Distinct().Order().ToArray();
        var blockOfRow = _rows.Select(row => row.Block is { } block ? Array.BinarySearch(blocks, block) : BlockStructure.Master);
        return new Problem(Build(), blocks.Length == 0 ? null : new BlockStructure([.. blockOfRow]));
    }

    private void SetObjective(LinearExpression objective, ObjectiveSense sense)
    {
        ArgumentNullException.ThrowIfNull(objective);
        (_objective, _objectiveFunction, _sense) = (Expand(objective, "the objective"), null, sense);
    }

    private void SetObjective(NonlinearExpression objective, ObjectiveSense sense)
    {
        ArgumentNullException.ThrowIfNull(objective);
        var (linear, function) = Split(objective, "the objective");
        SetObjective(linear, sense);
        _objectiveFunction = function;
    }

    private (LinearExpression Linear, NonlinearFunction? Function) Split(NonlinearExpression expression, string what) =>
        NonlinearExpansion.Of(expression, what, linear => Expand(linear, what));

    private (List<(Variable Variable, double Coefficient)> Terms, double Constant) Expand(LinearExpression expression, string what)
    {
        var expanded = Combination.Expand(expression);
        foreach (var (variable, coefficient) in expanded.Terms)
        {
            if (variable.Owner != this)
                throw new ArgumentException($"Variable '{variable.Name}' in {what} belongs to another builder.");
            if (!double.IsFinite(coefficient))
                throw new ArgumentException($"The coefficient of '{variable.Name}' in {what} {NotFinite}");
        }

        return double.IsFinite(expanded.Constant) ? expanded : throw new ArgumentException($"The constant in {what} {NotFinite}");
    }
}
