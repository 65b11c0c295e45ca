using System.Numerics;
using Lp.Common;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// An immutable sparse vector of whole numbers with no common factor. It stands for all its positive multiples, so that a pivot
/// reduces each vector once and not each entry.
/// </summary>
internal sealed class WholeVector
{
    /// <summary>The memory of an entry, apart from its digits.</summary>
    private const int EntryBytes = 52;

    private WholeVector(int[] indices, BigInteger[] values)
    {
        var common = BigInteger.Zero;
        for (var k = 0; k < values.Length && !common.IsOne; k++)
            common = BigInteger.GreatestCommonDivisor(common, values[k]);
        for (var k = 0; k < values.Length; k++)
        {
            values[k] = common.IsOne ? values[k] : values[k] / common;
            Largest = BigInteger.Max(Largest, BigInteger.Abs(values[k]));
        }

        (Indices, Values) = (indices, values);
    }

    /// <summary>The places of the nonzeros, in ascending order.</summary>
    public int[] Indices { get; }

    public BigInteger[] Values { get; }

    /// <summary>The largest magnitude of an entry.</summary>
    public BigInteger Largest { get; }

    /// <summary>At least the memory that the entries take.</summary>
    public long Bytes => Values.Length * (EntryBytes + (Largest.GetBitLength() / 8));

    public BigInteger this[int index] => Array.BinarySearch(Indices, index) is >= 0 and var k ? Values[k] : 0;

    public static WholeVector Unit(int index, int sign) => new([index], [sign]);

    /// <summary>The least positive multiple of some fractions that is whole. No index may come twice.</summary>
    public static WholeVector Along(IEnumerable<(int Index, Rational Value)> entries)
    {
        (int Index, Rational Value)[] terms = [.. entries.Where(term => term.Value.Sign != 0).OrderBy(term => term.Index)];
        var multiple = BigInteger.One;
        foreach (var (_, value) in terms)
            multiple *= value.Denominator / BigInteger.GreatestCommonDivisor(multiple, value.Denominator);
        return new(
            Array.ConvertAll(terms, term => term.Index),
            Array.ConvertAll(terms, term => term.Value.Numerator * (multiple / term.Value.Denominator)));
    }

    /// <summary>The vector along <c>p a + q b</c>.</summary>
    public static WholeVector Combine(BigInteger p, WholeVector a, BigInteger q, WholeVector b)
    {
        var (indices, values) = (new List<int>(a.Indices.Length), new List<BigInteger>(a.Indices.Length));
        for (var (i, k) = (0, 0); i < a.Indices.Length || k < b.Indices.Length;)
        {
            var (left, right) = (i < a.Indices.Length ? a.Indices[i] : int.MaxValue, k < b.Indices.Length ? b.Indices[k] : int.MaxValue);
            var sum = (left <= right ? p * a.Values[i++] : 0) + (right <= left ? q * b.Values[k++] : 0);
            if (sum.IsZero)
                continue;
            indices.Add(Math.Min(left, right));
            values.Add(sum);
        }

        return new([.. indices], [.. values]);
    }

    public WholeVector Negated() => new(Indices, Array.ConvertAll(Values, BigInteger.Negate));

    public BigInteger Dot(WholeVector other)
    {
        if (other.Indices.Length < Indices.Length)
            return other.Dot(this);

        var sum = BigInteger.Zero;
        for (var k = 0; k < Indices.Length; k++)
        {
            if (other.Indices.AsSpan().BinarySearch(Indices[k]) is >= 0 and var place)
                sum += Values[k] * other.Values[place];
        }

        return sum;
    }
}
