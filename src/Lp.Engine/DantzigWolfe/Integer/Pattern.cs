using Lp.Workers;

namespace Lp.Engine.DantzigWolfe;

/// <summary>An integer point or a ray, which any block of one class can take.</summary>
internal sealed class Pattern(BlockColumn column, bool isRay, int[] integers)
{
    /// <summary>A ray's entry below this is rounding error.</summary>
    private const double Noise = 1e-12;

    public static IEqualityComparer<Pattern> SamePoint { get; } = EqualityComparer<Pattern>.Create(
        (a, b) => a!.IsRay == b!.IsRay
            && a.Column.Point.Indices.AsSpan().SequenceEqual(b.Column.Point.Indices)
            && a.Column.Point.Values.AsSpan().SequenceEqual(b.Column.Point.Values),
        one => one.Column.Point.Indices.Aggregate(one.Column.Point.Values.Sum().GetHashCode(), HashCode.Combine));

    public BlockColumn Column => column;

    public bool IsRay => isRay;

    /// <summary>The number of the last node at which it was proposed or had weight.</summary>
    public int LastUse { get; set; }

    public double ValueOf(int j) => Array.BinarySearch(column.Point.Indices, j) is >= 0 and var k ? column.Point.Values[k] : 0;

    /// <summary>Whether the point lies in a box, or the ray never leaves it. Boxes differ in integer columns only.</summary>
    public bool Fits(Box box)
    {
        foreach (var j in integers)
        {
            var value = ValueOf(j);
            var leaves = isRay
                ? Math.Abs(value) > Noise && double.IsFinite(value > 0 ? box.Upper[j] : box.Lower[j])
                : Math.Round(value) < box.Lower[j] || Math.Round(value) > box.Upper[j];
            if (leaves)
                return false;
        }

        return true;
    }

    /// <summary>The part of a box in which the integer columns have this point's values.</summary>
    public Box Within(Box box)
    {
        var part = box.Copy();
        foreach (var j in integers)
            part.Lower[j] = part.Upper[j] = Math.Round(ValueOf(j));
        return part;
    }

    /// <summary>Orders points by their integer columns, lexicographically.</summary>
    public int CompareWith(Pattern other)
    {
        foreach (var j in integers)
        {
            if (Math.Round(ValueOf(j)).CompareTo(Math.Round(other.ValueOf(j))) is not 0 and var order)
                return order;
        }

        return 0;
    }
}
