namespace Lp;

/// <summary>
/// Bounds on an expression, such as <c>2 * x + y &lt;= 10</c>, for <see cref="ModelBuilder.AddConstraint"/>.
/// With variables on both sides, the row is the left side minus the right; constants move into the bounds.
/// </summary>
public sealed class Relation
{
    internal Relation(LinearExpression expression, double lower, double upper)
    {
        ArgumentNullException.ThrowIfNull(expression);
        (Expression, Lower, Upper) = (expression, lower, upper);
    }

    internal LinearExpression Expression { get; }

    /// <summary>The expression, if it is not linear. <see cref="Expression"/> is then only a part of it.</summary>
    internal NonlinearExpression? Whole { get; init; }

    internal double Lower { get; }

    internal double Upper { get; }

    internal static void CheckBounds(double lower, double upper, string what)
    {
        if (!(lower <= upper) || double.IsPositiveInfinity(lower) || double.IsNegativeInfinity(upper))
            throw new ArgumentException(FormattableString.Invariant($"No value of {what} lies between the bounds {lower} and {upper}."));
    }
}
