namespace Lp;

/// <summary>
/// An immutable sum of a linear expression, products of two such, and convex functions given as code: <c>x * x + 2 * x * y - y</c>.
/// Each operator takes constant time. A comparison makes a relation for <see cref="ModelBuilder.AddConstraint"/>.
/// </summary>
public sealed class NonlinearExpression
{
    private NonlinearExpression()
    {
    }

    internal LinearExpression Linear { get; private init; } = 0;

    /// <summary>The expressions whose nonlinear terms, times <see cref="Factor"/>, are this one's.</summary>
    internal NonlinearExpression[] Summands { get; private init; } = [];

    internal double Factor { get; private init; } = 1;

    internal (LinearExpression Left, LinearExpression Right)? Product { get; private init; }

    internal (Variable[] Variables, NonlinearFunction Function)? Supplied { get; private init; }

    /// <summary>The expression that is just linear.</summary>
    public static implicit operator NonlinearExpression(LinearExpression linear) => new() { Linear = 1 * linear };

    /// <summary>The expression that is just a number.</summary>
    public static implicit operator NonlinearExpression(double constant) => new() { Linear = constant };

    /// <summary>The sum of two expressions.</summary>
    public static NonlinearExpression operator +(NonlinearExpression left, NonlinearExpression right) =>
        new() { Linear = Given(left).Linear + Given(right).Linear, Summands = [left, right] };

    /// <summary>The difference of two expressions.</summary>
    public static NonlinearExpression operator -(NonlinearExpression left, NonlinearExpression right) => left + (-right);

    /// <summary>The negative of an expression.</summary>
    public static NonlinearExpression operator -(NonlinearExpression expression) => -1 * expression;

    /// <summary>An expression times a finite number.</summary>
    public static NonlinearExpression operator *(double factor, NonlinearExpression expression) =>
        new() { Linear = factor * Given(expression).Linear, Summands = [expression], Factor = factor };

    /// <summary>An expression times a finite number.</summary>
    public static NonlinearExpression operator *(NonlinearExpression expression, double factor) => factor * expression;

    /// <summary>Says that the left side is at most the right.</summary>
    public static Relation operator <=(NonlinearExpression left, NonlinearExpression right) =>
        (left - right).Within(double.NegativeInfinity, 0);

    /// <summary>Says that the left side is at least the right.</summary>
    public static Relation operator >=(NonlinearExpression left, NonlinearExpression right) =>
        (left - right).Within(0, double.PositiveInfinity);

    /// <summary>A convex function given as code. Its convexity is taken on trust, and its model can be solved in process only.</summary>
    /// <param name="variables">The variables, each once, in the order in which <paramref name="evaluate"/> gets their values.</param>
    /// <param name="evaluate">Gives the value and gradient.</param>
    /// <exception cref="ArgumentException">There is no variable, or one is repeated.</exception>
    public static NonlinearExpression Convex(IEnumerable<Variable> variables, ValueAndGradient evaluate)
    {
        ArgumentNullException.ThrowIfNull(variables);
        Variable[] own = [.. variables];
        return new() { Supplied = (own, NonlinearFunction.Convex([.. own.Select(variable => variable.Index)], evaluate)) };
    }

    internal static NonlinearExpression Of(LinearExpression left, LinearExpression right) => new() { Product = (1 * left, 1 * right) };

    private static NonlinearExpression Given(NonlinearExpression expression) =>
        expression ?? throw new ArgumentNullException(nameof(expression));

    private Relation Within(double lower, double upper) => new(Linear, lower, upper) { Whole = this };
}
