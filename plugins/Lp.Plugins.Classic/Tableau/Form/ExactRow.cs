using System.Numerics;
using Lp.Common;

namespace Lp.Plugins.Classic;

/// <summary>
/// An immutable row of fractions over their least common denominator, so that a pivot seeks a common factor once a row and not once
/// an entry. Columns past its end are zero, which lets a tableau gain a variable.
/// </summary>
internal sealed class ExactRow
{
    /// <summary>The column of the right-hand side.</summary>
    public const int Value = -1;

    /// <summary>The entries between two looks at the clock.</summary>
    private const int Stride = 16;

    /// <summary>The right-hand side, and then the columns.</summary>
    private readonly BigInteger[] _numerators;
    private readonly BigInteger _denominator;
    private readonly TableauBudget _budget;

    /// <summary>Keeps the numerators, and cancels what they share with <paramref name="common"/>, a factor of the denominator.</summary>
    private ExactRow(BigInteger[] numerators, BigInteger denominator, BigInteger common, TableauBudget budget)
    {
        (_numerators, _budget) = (numerators, budget);
        _denominator = denominator / Cancel(common);
        Bits = TableauBudget.Measure(_denominator);
        foreach (var numerator in numerators)
            Bits += numerator.IsZero ? 0 : TableauBudget.Measure(numerator);
    }

    /// <summary>The length of all its numbers together.</summary>
    public long Bits { get; }

    public Rational this[int column] => Fraction(Numerator(column), _denominator);

    /// <summary>The row with these entries, in which no column may come twice.</summary>
    public static ExactRow Of(IReadOnlyList<(int Column, Rational Entry)> entries, TableauBudget budget)
    {
        var (denominator, last) = (BigInteger.One, Value);
        foreach (var (column, entry) in entries)
        {
            budget.Poll();
            denominator *= entry.Denominator / BigInteger.GreatestCommonDivisor(denominator, entry.Denominator);
            TableauBudget.CheckMemory(entries.Count * TableauBudget.Measure(denominator));
            last = Math.Max(last, column);
        }

        var numerators = new BigInteger[last + 2];
        foreach (var (column, entry) in entries)
        {
            budget.Poll();
            numerators[column + 1] = entry.Numerator * (denominator / entry.Denominator);
        }

        return new(numerators, denominator, 1, budget);
    }

    /// <summary>An entry times a positive number that is the same throughout the row, which is enough to compare entries.</summary>
    public BigInteger Numerator(int column) => column + 1 < _numerators.Length ? _numerators[column + 1] : default;

    public int Sign(int column) => Numerator(column).Sign;

    /// <summary>One entry over another.</summary>
    public Rational Ratio(int above, int below) => Fraction(Numerator(above), Numerator(below));

    public Rational Sum(IEnumerable<int> columns) =>
        Fraction(columns.Aggregate(BigInteger.Zero, (sum, column) => sum + Numerator(column)), _denominator);

    public ExactRow Negated() => new(Array.ConvertAll(_numerators, BigInteger.Negate), _denominator, 1, _budget);

    /// <summary>The multiple that has 1 in a column.</summary>
    public ExactRow WithUnit(int column)
    {
        var pivot = BigInteger.Abs(Numerator(column));
        return new(Sign(column) < 0 ? Array.ConvertAll(_numerators, BigInteger.Negate) : [.. _numerators], pivot, pivot, _budget);
    }

    /// <summary>This row less the multiple of another, which has 1 in the column, that leaves 0 there.</summary>
    public ExactRow Without(int column, ExactRow unit) => Sign(column) == 0 ? this : Plus(-Numerator(column), unit);

    public ExactRow Plus(ExactRow other) => Plus(_denominator, other);

    /// <summary>Adds the other row times the weight over this one's denominator.</summary>
    private ExactRow Plus(BigInteger weight, ExactRow other)
    {
        var shared = BigInteger.GreatestCommonDivisor(weight, other._denominator);
        var (mine, theirs) = (other._denominator / shared, weight / shared);
        var (sums, bits) = (new BigInteger[Math.Max(_numerators.Length, other._numerators.Length)], 0L);
        for (var k = 0; k < sums.Length; k++)
        {
            if (k % Stride == 0)
            {
                _budget.Poll();
                TableauBudget.CheckMemory(bits);
            }

            var (own, added) = (Numerator(k - 1), other.Numerator(k - 1));
            if (own.IsZero && added.IsZero)
                continue;
            sums[k] = added.IsZero ? own * mine : own.IsZero ? added * theirs : (own * mine) + (added * theirs);
            bits += sums[k].GetBitLength();
        }

        // A prime of `mine` divides neither `theirs` nor all of the other row, so only the old denominator can cancel.
        return new(sums, _denominator * mine, _denominator, _budget);
    }

    /// <summary>
    /// Divides the numerators by their greatest common factor with a number, and returns it. The first few entries nearly always settle
    /// that factor, so each is divided at once, and the earlier ones are mended when it turns out smaller.
    /// </summary>
    private BigInteger Cancel(BigInteger common)
    {
        for (var k = 0; k < _numerators.Length && !common.IsOne; k++)
        {
            if (k % Stride == 0)
                _budget.Poll();
            if (_numerators[k].IsZero)
                continue;

            var (quotient, rest) = BigInteger.DivRem(_numerators[k], common);
            if (!rest.IsZero)
            {
                var smaller = BigInteger.GreatestCommonDivisor(common, rest);
                var excess = common / smaller;
                for (var earlier = 0; earlier < k; earlier++)
                {
                    if (earlier % Stride == 0)
                        _budget.Poll();
                    _numerators[earlier] *= excess;
                }

                (common, quotient) = (smaller, (quotient * excess) + (rest / smaller));
            }

            _numerators[k] = quotient;
        }

        return common;
    }

    private Rational Fraction(BigInteger above, BigInteger below)
    {
        _budget.Poll();
        return above.IsZero ? default : new Rational(above, below);
    }
}
