using System.Globalization;

namespace Lp;

/// <summary>
/// An immutable linear program: minimise or maximise <c>c'x + constant</c> subject to
/// <c>RowLower &lt;= Ax &lt;= RowUpper</c> and <c>ColumnLower &lt;= x &lt;= ColumnUpper</c>.
/// <see cref="NonlinearParts"/> may add a convex function to the objective and to rows.
/// A missing bound is an infinity. A <c>with</c> expression makes a changed copy that shares the other arrays.
/// </summary>
/// <remarks>
/// Each property is checked when it is set. A lower bound above its upper bound is allowed, and makes the model infeasible:
/// the solution's message then names the row or column.
/// </remarks>
public sealed record Model
{
    /// <summary>Starts a model on a constraint matrix, which fixes the numbers of rows and columns.</summary>
    public Model(SparseMatrix matrix)
    {
        ArgumentNullException.ThrowIfNull(matrix);
        Matrix = matrix;
    }

    /// <summary>The constraint matrix A.</summary>
    public SparseMatrix Matrix { get; }

    /// <summary>The number of constraints.</summary>
    public int RowCount => Matrix.RowCount;

    /// <summary>The number of variables.</summary>
    public int ColumnCount => Matrix.ColumnCount;

    /// <summary>The model's name, which may be empty.</summary>
    public string Name { get; init; } = "";

    /// <summary>Whether the objective is minimised, which is the default, or maximised.</summary>
    public ObjectiveSense Sense { get; init; }

    /// <summary>The constant term of the objective.</summary>
    public double ObjectiveConstant
    {
        get;
        init => field = double.IsFinite(value) ? value : throw new ArgumentException("The objective's constant is not a finite number.");
    }

    /// <summary>The objective coefficient of each column.</summary>
    public required ImmutableArray<double> Costs { get; init => field = OfColumns(value, "cost", allowed: 0); }

    /// <summary>The lower bound of each column, or negative infinity.</summary>
    public required ImmutableArray<double> ColumnLower
    {
        get;
        init => field = OfColumns(value, "lower bound", double.NegativeInfinity);
    }

    /// <summary>The upper bound of each column, or positive infinity.</summary>
    public required ImmutableArray<double> ColumnUpper
    {
        get;
        init => field = OfColumns(value, "upper bound", double.PositiveInfinity);
    }

    /// <summary>The lower bound of each row, or negative infinity.</summary>
    public required ImmutableArray<double> RowLower
    {
        get;
        init => field = OfRows(value, "lower bound", double.NegativeInfinity);
    }

    /// <summary>The upper bound of each row, or positive infinity.</summary>
    public required ImmutableArray<double> RowUpper
    {
        get;
        init => field = OfRows(value, "upper bound", double.PositiveInfinity);
    }

    /// <summary>The kind of each column, or empty when all are continuous.</summary>
    public ImmutableArray<ColumnKind> ColumnKinds { get; init => field = AllOrNone(value, ColumnCount, "column kinds"); } = [];

    /// <summary>The name of each column, or empty when the columns are unnamed.</summary>
    public ImmutableArray<string> ColumnNames { get; init => field = AllOrNone(value, ColumnCount, "column names"); } = [];

    /// <summary>The name of each row, or empty when the rows are unnamed.</summary>
    public ImmutableArray<string> RowNames { get; init => field = AllOrNone(value, RowCount, "row names"); } = [];

    /// <summary>Whether any column must be a whole number, or is semi-continuous: either calls for branching.</summary>
    public bool HasIntegers => System.Runtime.InteropServices.MemoryMarshal.AsBytes(ColumnKinds.AsSpan()).ContainsAnyExcept((byte)0);

    /// <summary>The functions that are added to the objective and to rows, at most one to each, in the order of their rows.</summary>
    public ImmutableArray<NonlinearPart> NonlinearParts { get; init => field = NonlinearPart.Checked(value, RowCount, ColumnCount); } = [];

    /// <summary>Whether there are no <see cref="NonlinearParts"/>.</summary>
    public bool IsLinear => NonlinearParts.IsEmpty;

    /// <summary>The name of a column; unnamed columns are <c>C0</c>, <c>C1</c> and so on.</summary>
    public string ColumnName(int column) => ColumnNames.IsEmpty ? "C" + column.ToString(CultureInfo.InvariantCulture) : ColumnNames[column];

    /// <summary>The name of a row; unnamed rows are <c>R0</c>, <c>R1</c> and so on.</summary>
    public string RowName(int row) => RowNames.IsEmpty ? "R" + row.ToString(CultureInfo.InvariantCulture) : RowNames[row];

    /// <summary>The objective at a point, with its constant.</summary>
    public double ObjectiveAt(ReadOnlySpan<double> values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, ColumnCount);
        var sum = 0.0;
        for (var j = 0; j < values.Length; j++)
            sum += Costs[j] * values[j];
        if (NonlinearParts is [{ Row: NonlinearPart.Objective } part, ..])
            sum += part.Function.ValueAt(values);
        return sum + ObjectiveConstant;
    }

    /// <summary>The activity of each row at a point, with its nonlinear part.</summary>
    public double[] ActivitiesAt(ReadOnlySpan<double> values)
    {
        var activities = Matrix.Multiply(values);
        foreach (var part in NonlinearParts)
        {
            if (part.Row != NonlinearPart.Objective)
                activities[part.Row] += part.Function.ValueAt(values);
        }

        return activities;
    }

    /// <summary>
    /// The dual, which has the opposite sense and the same optimal value. Its rows are this model's columns, and its first columns are
    /// this model's rows, with the same names.
    /// </summary>
    /// <exception cref="InputException">The model is not linear and continuous.</exception>
    public Model ToDual() => new DualForm(this).Build();

    /// <summary>The model as <c>min c'x, Ax = b, x &gt;= 0</c> with <c>b &gt;= 0</c>. A maximisation's objective is negated.</summary>
    /// <exception cref="InputException">The model is not linear, or has semi-continuous columns.</exception>
    public Model ToStandardForm() => new StandardForm(this).Build();

    /// <summary>Refuses a model that its nonlinear parts make non-convex.</summary>
    /// <exception cref="InputException">One does. The message names its row, or the objective.</exception>
    public void CheckConvex()
    {
        foreach (var part in NonlinearParts)
        {
            if (part.FaultIn(this) is { } fault)
                throw new InputException(char.ToUpperInvariant(fault[0]) + fault[1..]);
        }
    }

    /// <summary>Refuses a model with nonlinear parts, on behalf of something that would leave them out.</summary>
    /// <param name="user">The start of a sentence, such as <c>The simplex method</c>.</param>
    /// <exception cref="InputException">The model is not linear.</exception>
    public void CheckLinear(string user)
    {
        if (!IsLinear)
        {
            throw new InputException(
                $"{user} takes linear models only, but {NonlinearParts[0].PlaceIn(this)} has a quadratic or other nonlinear part. "
                + "The algorithm 'kelley' solves convex models, with the direct method.");
        }
    }

    /// <summary>The model's name and size.</summary>
    public override string ToString() => $"{Name} ({Counts.OfModel(RowCount, ColumnCount, Matrix.NonzeroCount)})".TrimStart();

    private static ImmutableArray<double> Checked(
        ImmutableArray<double> values, string what, double allowed, string noun, int count, ImmutableArray<string> names)
    {
        if (values.IsDefault || values.Length != count)
            throw new ArgumentException($"The model needs {count} values for the {what} of {noun}s.");

        for (var k = 0; k < count; k++)
        {
            if (!double.IsFinite(values[k]) && values[k] != allowed)
            {
                throw new ArgumentException(
                    FormattableString.Invariant($"The {what} of {Label.Of(noun, k, names)} cannot be {values[k]}."));
            }
        }

        return values;
    }

    private static ImmutableArray<T> AllOrNone<T>(ImmutableArray<T> values, int count, string what) =>
        values.IsDefaultOrEmpty ? []
        : values.Length == count ? values
        : throw new ArgumentException($"The model needs {count} {what} or none, not {values.Length}.");

    private ImmutableArray<double> OfColumns(ImmutableArray<double> values, string what, double allowed) =>
        Checked(values, what, allowed, "column", ColumnCount, ColumnNames);

    private ImmutableArray<double> OfRows(ImmutableArray<double> values, string what, double allowed) =>
        Checked(values, what, allowed, "row", RowCount, RowNames);
}
