using System.Globalization;
using System.Numerics;

namespace Lp.Common;

/// <summary>An exact fraction in lowest terms, whose default is zero.</summary>
internal readonly record struct Rational : IComparable<Rational>, IAdditionOperators<Rational, Rational, Rational>
{
    /// <summary>A double that is no short decimal is read as a fraction with at most this denominator, if one is within rounding.</summary>
    private const int LargestGuessedDenominator = 1_000_000;

    /// <summary>A few units in a double's last place.</summary>
    private const double Rounding = 5e-16;

    /// <summary>One less than the denominator, which makes the default value 0/1.</summary>
    private readonly BigInteger _excess;

    /// <exception cref="DivideByZeroException">The denominator is zero.</exception>
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
            throw new DivideByZeroException();
        var common = denominator.Sign * BigInteger.GreatestCommonDivisor(numerator, denominator);
        (Numerator, _excess) = common.IsOne ? (numerator, denominator - 1) : (numerator / common, (denominator / common) - 1);
    }

    private Rational(BigInteger whole) => Numerator = whole;

    public BigInteger Numerator { get; private init; }

    /// <summary>Always positive.</summary>
    public BigInteger Denominator => _excess + 1;

    public int Sign => Numerator.Sign;

    public bool IsWhole => _excess.IsZero;

    public static implicit operator Rational(BigInteger whole) => new(whole);

    public static implicit operator Rational(int whole) => new(whole);

    public static Rational operator -(Rational a) => a with { Numerator = -a.Numerator };

    public static Rational operator +(Rational a, Rational b) => a.Sign == 0 ? b
        : b.IsWhole ? a with { Numerator = a.Numerator + (b.Numerator * a.Denominator) }
        : new((a.Numerator * b.Denominator) + (b.Numerator * a.Denominator), a.Denominator * b.Denominator);

    public static Rational operator -(Rational a, Rational b) => a + -b;

    public static Rational operator *(Rational a, Rational b) => new(a.Numerator * b.Numerator, a.Denominator * b.Denominator);

    public static Rational operator /(Rational a, Rational b) => new(a.Numerator * b.Denominator, a.Denominator * b.Numerator);

    public static bool operator <(Rational a, Rational b) => a.CompareTo(b) < 0;

    public static bool operator >(Rational a, Rational b) => a.CompareTo(b) > 0;

    public static bool operator <=(Rational a, Rational b) => a.CompareTo(b) <= 0;

    public static bool operator >=(Rational a, Rational b) => a.CompareTo(b) >= 0;

    /// <summary>The number that a finite double stands for: 0.1 is 1/10, and the double nearest to a third is 1/3.</summary>
    public static Rational Of(double value)
    {
        if (!double.IsFinite(value))
            throw new ArgumentOutOfRangeException(nameof(value), value, "Only a finite number is a fraction.");
        if (double.IsInteger(value) && Math.Abs(value) < long.MaxValue)
            return new BigInteger(value);

        var brief = value.ToString("E14", CultureInfo.InvariantCulture);
        if (double.Parse(brief, CultureInfo.InvariantCulture) == value)
            return OfScientific(brief);
        var full = OfScientific(value.ToString("E16", CultureInfo.InvariantCulture));
        return full.Convergents().TakeWhile(near => near.Denominator <= LargestGuessedDenominator)
            .FirstOrDefault(near => Math.Abs(near.ToDouble() - value) <= Rounding * Math.Abs(value), full);
    }

    /// <summary>A quotient as a double, even if its terms are too large for one. The denominator must be positive.</summary>
    public static double Quotient(BigInteger numerator, BigInteger denominator)
    {
        static int Surplus(BigInteger term) => (int)Math.Max(0, term.GetBitLength() - 128);
        var (above, below) = (Surplus(numerator), Surplus(denominator));
        return Math.ScaleB((double)(numerator >> above) / (double)(denominator >> below), above - below);
    }

    public BigInteger Floor() => BigInteger.DivRem(Numerator, Denominator) is var (whole, rest) && rest.Sign < 0 ? whole - 1 : whole;

    public BigInteger Ceiling() => IsWhole ? Numerator : Floor() + 1;

    /// <summary>What lies above the floor, from 0 up to 1: that of -13/3 is 2/3.</summary>
    public Rational Fraction() => this - Floor();

    public Rational Abs() => Sign < 0 ? -this : this;

    public double ToDouble() => Quotient(Numerator, Denominator);

    public int CompareTo(Rational other) => Sign != other.Sign || _excess == other._excess
        ? Numerator.CompareTo(other.Numerator)
        : (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    public override string ToString() =>
        IsWhole
            ? Numerator.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");

    private static Rational OfScientific(string text)
    {
        var (point, mark) = (text.IndexOf('.', StringComparison.Ordinal), text.IndexOf('E', StringComparison.Ordinal));
        var digits = BigInteger.Parse(text[..mark].Remove(point, 1), CultureInfo.InvariantCulture);
        var exponent = int.Parse(text.AsSpan(mark + 1), CultureInfo.InvariantCulture) - (mark - point - 1);
        return exponent >= 0 ? digits * BigInteger.Pow(10, exponent) : new Rational(digits, BigInteger.Pow(10, -exponent));
    }

    /// <summary>The ever closer fractions that the continued fraction gives.</summary>
    private IEnumerable<Rational> Convergents()
    {
        (BigInteger Above, BigInteger Below) last = (1, 0), before = (0, 1);
        for (var rest = this; ; rest = 1 / rest.Fraction())
        {
            var term = rest.Floor();
            (last, before) = (((term * last.Above) + before.Above, (term * last.Below) + before.Below), last);
            yield return new Rational(last.Above, last.Below);
            if (rest.IsWhole)
                yield break;
        }
    }
}
