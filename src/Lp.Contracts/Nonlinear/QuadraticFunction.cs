namespace Lp;

/// <summary>A coefficient times the product of two columns, which may be the same. There is no hidden factor of one half.</summary>
public readonly record struct QuadraticTerm(int First, int Second, double Coefficient);

/// <summary>A sum of <see cref="QuadraticTerm"/>s.</summary>
public sealed class QuadraticFunction : NonlinearFunction
{
    /// <summary>A sum below this share of its terms is zero but for rounding.</summary>
    private const double Cancellation = 1e-9;

    private readonly QuadraticTerm[] _ownTerms;
    private readonly Lazy<SparseMatrix?> _squares;

    /// <summary>Sums the terms of each pair of columns, and drops those that come to zero.</summary>
    /// <exception cref="ArgumentException">A coefficient is not finite.</exception>
    public QuadraticFunction(IEnumerable<QuadraticTerm> terms)
        : this(Merged(terms))
    {
    }

    private QuadraticFunction(List<QuadraticTerm> terms)
        : base([.. terms.Select(term => term.First).Union(terms.Select(term => term.Second)).Order()])
    {
        Terms = [.. terms];
        _ownTerms = [.. terms.Select(term => term with { First = PlaceOf(term.First), Second = PlaceOf(term.Second) })];
        int PlaceOf(int column) => Columns.BinarySearch(column);
        _squares = new(() => SumOfSquares.Of(Columns.Length, _ownTerms, Sign));
    }

    /// <summary>One term for each pair of columns, with the lower column first, in ascending order.</summary>
    public ImmutableArray<QuadraticTerm> Terms { get; }

    /// <summary>
    /// The function, or its negative if it is concave, as a sum of squares of linear forms; null if it is neither convex nor concave.
    /// Each column of the matrix is one form over <see cref="NonlinearFunction.Columns"/>, whose first entry is in no later form.
    /// </summary>
    public SparseMatrix? Squares => _squares.Value;

    // The first term of a convex or concave function is a square, whose sign tells which of the two it could be.
    private int Sign => Terms is [{ Coefficient: < 0 }, ..] ? -1 : 1;

    /// <inheritdoc/>
    public override double Evaluate(ReadOnlySpan<double> values, Span<double> gradient)
    {
        gradient.Clear();
        var sum = 0.0;
        foreach (var (i, j, coefficient) in _ownTerms)
        {
            sum += coefficient * values[i] * values[j];
            gradient[i] += coefficient * values[j];
            gradient[j] += coefficient * values[i];
        }

        return sum;
    }

    internal override bool IsConstantAlong(ReadOnlySpan<double> direction)
    {
        var (rates, gradient, sizes) = (Gather(direction), new double[Columns.Length], new double[Columns.Length]);
        Evaluate(rates, gradient);
        foreach (var (i, j, coefficient) in _ownTerms)
        {
            sizes[i] += Math.Abs(coefficient * rates[j]);
            sizes[j] += Math.Abs(coefficient * rates[i]);
        }

        return gradient.Zip(sizes).All(pair => Math.Abs(pair.First) <= Cancellation * pair.Second);
    }

    internal override bool IsConvexTimes(int sign) => sign == Sign && Squares is not null;

    private static List<QuadraticTerm> Merged(IEnumerable<QuadraticTerm> terms)
    {
        ArgumentNullException.ThrowIfNull(terms);
        var sums = new Dictionary<(int Low, int High), double>();
        foreach (var (first, second, coefficient) in terms)
        {
            var pair = (Math.Min(first, second), Math.Max(first, second));
            if (!double.IsFinite(sums[pair] = sums.GetValueOrDefault(pair) + coefficient))
                throw new ArgumentException($"The coefficient of the product of columns {first} and {second} is not a finite number.");
        }

        var kept = sums.Where(sum => sum.Value != 0).OrderBy(sum => sum.Key);
        return [.. kept.Select(sum => new QuadraticTerm(sum.Key.Low, sum.Key.High, sum.Value))];
    }
}
