namespace Lp;

/// <summary>Gives a function's value at a point, and its gradient there. At a kink, any subgradient will do.</summary>
/// <param name="values">A value for each of the function's columns, in their order.</param>
/// <param name="gradient">Arrives as zeros, and gets the derivative by each of those columns.</param>
/// <returns>The value. Outside the function's domain it may be infinite or NaN.</returns>
public delegate double ValueAndGradient(ReadOnlySpan<double> values, Span<double> gradient);

/// <summary>A function of some of a model's columns: a <see cref="QuadraticFunction"/>, or code that the user supplies.</summary>
public abstract class NonlinearFunction
{
    private protected NonlinearFunction(ImmutableArray<int> columns) => Columns = columns;

    /// <summary>The columns on which it depends, each once.</summary>
    public ImmutableArray<int> Columns { get; }

    /// <summary>A convex function given as code. Its convexity is taken on trust, and it can be neither written nor sent.</summary>
    /// <exception cref="ArgumentException">There is no column, or one is repeated.</exception>
    public static NonlinearFunction Convex(ImmutableArray<int> columns, ValueAndGradient evaluate) =>
        new SuppliedFunction(columns, evaluate, 1);

    /// <summary>The value and gradient, from a value for each of <see cref="Columns"/>.</summary>
    public abstract double Evaluate(ReadOnlySpan<double> values, Span<double> gradient);

    /// <summary>The value, from a value for each column of the model.</summary>
    public double ValueAt(ReadOnlySpan<double> point) => Evaluate(Gather(point), new double[Columns.Length]);

    /// <summary>Whether it is known not to change along a direction, which has an entry for each column of the model.</summary>
    internal virtual bool IsConstantAlong(ReadOnlySpan<double> direction) => Array.TrueForAll(Gather(direction), rate => rate == 0);

    /// <summary>Whether the function times a sign, 1 or -1, is convex.</summary>
    internal abstract bool IsConvexTimes(int sign);

    /// <summary>The entries of a vector that belong to <see cref="Columns"/>.</summary>
    internal double[] Gather(ReadOnlySpan<double> point)
    {
        var own = new double[Columns.Length];
        for (var k = 0; k < own.Length; k++)
            own[k] = point[Columns[k]];
        return own;
    }
}
