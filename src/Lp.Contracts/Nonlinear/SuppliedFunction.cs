namespace Lp;

/// <summary>A function given as code, with a curvature of 1 if it is convex, -1 if it is concave, and 0 if it may be neither.</summary>
internal sealed class SuppliedFunction(ImmutableArray<int> columns, ValueAndGradient evaluate, int curvature)
    : NonlinearFunction(Checked(columns))
{
    private readonly ValueAndGradient _evaluate = evaluate ?? throw new ArgumentNullException(nameof(evaluate));

    public override double Evaluate(ReadOnlySpan<double> values, Span<double> gradient)
    {
        gradient.Clear();
        return _evaluate(values, gradient);
    }

    internal override bool IsConvexTimes(int sign) => sign == curvature;

    private static ImmutableArray<int> Checked(ImmutableArray<int> columns) =>
        !columns.IsDefaultOrEmpty && columns.Distinct().Count() == columns.Length
            ? columns
            : throw new ArgumentException("A function needs at least one variable, and none may be repeated.");
}
