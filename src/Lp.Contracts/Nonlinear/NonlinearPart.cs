namespace Lp;

/// <summary>A function that is added to a row's activity, or to the objective.</summary>
/// <param name="Row">The row, or <see cref="Objective"/>.</param>
/// <param name="Function">The function.</param>
public sealed record NonlinearPart(int Row, NonlinearFunction Function)
{
    /// <summary>The <see cref="Row"/> of the objective's part.</summary>
    public const int Objective = -1;

    /// <summary>The parts that have any term, in the order of their rows.</summary>
    internal static ImmutableArray<NonlinearPart> Checked(ImmutableArray<NonlinearPart> parts, int rows, int columns)
    {
        if (parts.IsDefaultOrEmpty)
            return [];
        var taken = new HashSet<int>();
        foreach (var part in parts)
        {
            if (part?.Function is null || part.Row < Objective || part.Row >= rows || !taken.Add(part.Row))
                throw new ArgumentException("Each nonlinear part needs a function, and a row of the model, or the objective, to itself.");
            foreach (var column in part.Function.Columns.Where(column => (uint)column >= (uint)columns))
                throw new ArgumentException($"A nonlinear part has the column {column}, but there are {columns} columns.");
        }

        return [.. parts.Where(part => !part.Function.Columns.IsEmpty).OrderBy(part => part.Row)];
    }

    /// <summary>Words for the user that say where this part is.</summary>
    internal string PlaceIn(Model model) => Row == Objective ? "the objective" : $"row '{model.RowName(Row)}'";

    /// <summary>Null if the part leaves the model convex, and otherwise a sentence without its capital that says why not.</summary>
    internal string? FaultIn(Model model)
    {
        var isMinimised = model.Sense == ObjectiveSense.Minimize;
        var (isHeldDown, isHeldUp) = Row == Objective
            ? (isMinimised, !isMinimised)
            : (double.IsFinite(model.RowUpper[Row]), double.IsFinite(model.RowLower[Row]));
        if ((!isHeldDown || Function.IsConvexTimes(1)) && (!isHeldUp || Function.IsConvexTimes(-1)))
            return null;

        var cause = isHeldDown && isHeldUp ? "a nonlinear row cannot be an equation or have two bounds"
            : Row == Objective && isMinimised ? "it is minimised, so its nonlinear part must be convex"
            : Row == Objective ? "it is maximised, so its nonlinear part must be concave"
            : isHeldDown ? "it has an upper bound, so its nonlinear part must be convex"
            : "it has a lower bound, so its nonlinear part must be concave";
        return $"{PlaceIn(model)} makes the model non-convex: {cause}. Only convex models are supported.";
    }

    /// <summary>The terms, for a file or a message.</summary>
    /// <exception cref="InputException">The function is code.</exception>
    internal ImmutableArray<QuadraticTerm> TermsIn(Model model) => Function is QuadraticFunction quadratic
        ? quadratic.Terms
        : throw new InputException(
            $"The function in {PlaceIn(model)} is C# code, which cannot be written to a file or sent to another process. "
            + "Solve the model in process.");
}
