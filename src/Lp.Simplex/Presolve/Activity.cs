using System.Runtime.CompilerServices;

namespace Lp.Simplex.Presolve;

/// <summary>
/// The least and greatest value that a row can take within its columns' bounds, kept as finite sums and counts of infinite terms so that
/// a term can be taken out again.
/// </summary>
internal struct Activity
{
    /// <summary>A larger term counts as infinite, which is safe, because taking it out again would leave mostly rounding.</summary>
    private const double LargestTerm = 1e8;

    private double _least;
    private double _greatest;
    private int _infiniteBelow;
    private int _infiniteAbove;
    private double _size;
    private double _removedSize;

    /// <summary>Whether so much has been taken out that the sums should be formed afresh.</summary>
    public readonly bool IsWorn => _removedSize > 100 * _size;

    /// <summary>How far rounding may have moved the sums.</summary>
    public readonly double Error => 1e-13 * _size;

    public readonly Interval Range =>
        new(_infiniteBelow > 0 ? double.NegativeInfinity : _least, _infiniteAbove > 0 ? double.PositiveInfinity : _greatest);

    /// <summary>The range of the other terms.</summary>
    public readonly Interval Without(Interval term)
    {
        var rest = this;
        rest.Count(term, -1);
        return rest.Range;
    }

    /// <summary>Adds a term with the sign 1, or takes it out with -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Count(Interval term, int sign)
    {
        var (finiteBelow, finiteAbove) = (Math.Abs(term.Lower) <= LargestTerm, Math.Abs(term.Upper) <= LargestTerm);
        var (least, greatest) = (finiteBelow ? term.Lower : 0, finiteAbove ? term.Upper : 0);
        _least += sign * least;
        _greatest += sign * greatest;
        _infiniteBelow += finiteBelow ? 0 : sign;
        _infiniteAbove += finiteAbove ? 0 : sign;
        var size = Math.Abs(least) + Math.Abs(greatest);
        _size += sign * size;
        if (sign < 0)
            _removedSize += size;
    }
}
