namespace Lp;

/// <summary>
/// An immutable sum of variables, each times a number, plus a constant: <c>2 * x + y - 3</c>. Each operator takes constant time,
/// so a long sum may be built with <c>+=</c> in a loop. A comparison makes a <see cref="Relation"/>.
/// </summary>
/// <remarks>The builder checks the numbers when it takes an expression, so that an error can name the variable and constraint.</remarks>
public abstract class LinearExpression
{
    private protected LinearExpression()
    {
    }

    /// <summary>The expression that is just a number.</summary>
    public static implicit operator LinearExpression(double constant) => new Combination([], 0, constant);

    /// <summary>The sum of two expressions.</summary>
    public static LinearExpression operator +(LinearExpression left, LinearExpression right) => Add([left, right], 1);

    /// <summary>The difference of two expressions.</summary>
    public static LinearExpression operator -(LinearExpression left, LinearExpression right) => left + (-right);

    /// <summary>The negative of an expression.</summary>
    public static LinearExpression operator -(LinearExpression expression) => Add([expression], -1);

    /// <summary>An expression times a finite number.</summary>
    public static LinearExpression operator *(double factor, LinearExpression expression) => Add([expression], factor);

    /// <summary>An expression times a finite number.</summary>
    public static LinearExpression operator *(LinearExpression expression, double factor) => factor * expression;

    /// <summary>The product of two expressions, which is quadratic.</summary>
    public static NonlinearExpression operator *(LinearExpression left, LinearExpression right) => NonlinearExpression.Of(left, right);

    /// <summary>An expression times the reciprocal of a number.</summary>
    public static LinearExpression operator /(LinearExpression expression, double divisor) => divisor == 0
        ? throw new DivideByZeroException("An expression cannot be divided by zero.")
        : (double.IsFinite(divisor) ? 1 / divisor : double.NaN) * expression;

    /// <summary>Says that the left side is at most the right.</summary>
    public static Relation operator <=(LinearExpression left, LinearExpression right) => left - right <= 0.0;

    /// <summary>Says that the left side is at least the right.</summary>
    public static Relation operator >=(LinearExpression left, LinearExpression right) => left - right >= 0.0;

    /// <summary>Says that an expression is at most a number, which may be positive infinity.</summary>
    public static Relation operator <=(LinearExpression left, double right) => new(left, double.NegativeInfinity, right);

    /// <summary>Says that an expression is at least a number, which may be negative infinity.</summary>
    public static Relation operator >=(LinearExpression left, double right) => new(left, right, double.PositiveInfinity);

    /// <summary>Says that an expression is at least a number. The row is the expression, as in <c>right &gt;= left</c>.</summary>
    public static Relation operator <=(double left, LinearExpression right) => right >= left;

    /// <summary>Says that an expression is at most a number. The row is the expression, as in <c>right &lt;= left</c>.</summary>
    public static Relation operator >=(double left, LinearExpression right) => right <= left;

    /// <summary>The sum of any number of expressions; of none, zero.</summary>
    public static LinearExpression Sum(IEnumerable<LinearExpression> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        return Add([.. terms], 1);
    }

    /// <summary>Says that this expression equals another, or a number.</summary>
    public Relation EqualTo(LinearExpression other) => (this - other).Between(0, 0);

    /// <summary>Says that this expression lies between two numbers, as one ranged row.</summary>
    public Relation Between(double lower, double upper) => new(this, lower, upper);

    private static Combination Add(LinearExpression[] terms, double factor) => Array.IndexOf(terms, null) < 0
        ? new Combination(terms, factor, 0)
        : throw new ArgumentException("A term of the expression is null.");
}
