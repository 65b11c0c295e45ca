using System.Numerics;

namespace Lp.Plugins.Classic;

/// <summary>
/// A number of two orders of size, of which the minor counts only where the major ties. It is <c>Major * M + Minor</c> for an M beyond
/// any number, or <c>Major + Minor * e</c> for an e below any. Neither symbol is ever given a value.
/// </summary>
internal readonly record struct Tiered(double Major, double Minor) : IComparable<Tiered>, IAdditionOperators<Tiered, Tiered, Tiered>
{
    /// <summary>Majors this close, relatively, differ only by rounding.</summary>
    private const double Tie = 1e-12;

    /// <summary>The rise of a slope at a breakpoint that cannot be passed.</summary>
    public static Tiered Wall => new(double.PositiveInfinity, 0);

    public int Sign => Math.Sign(Major != 0 ? Major : Minor);

    /// <summary>Majors that cancel give exactly zero, or their rounding error would outweigh every minor.</summary>
    public static Tiered operator +(Tiered left, Tiered right)
    {
        var (major, size) = (left.Major + right.Major, Math.Min(Math.Abs(left.Major), Math.Abs(right.Major)));
        return new(Math.Abs(major) < RowPartition.LeastEntry * Math.Max(1, size) ? 0 : major, left.Minor + right.Minor);
    }

    public static Tiered operator -(Tiered left, Tiered right) => left + (-1 * right);

    public static Tiered operator *(double factor, Tiered number) => new(factor * number.Major, factor * number.Minor);

    public int CompareTo(Tiered other) => Math.Abs(Major - other.Major) > Tie * Math.Min(Math.Abs(Major), Math.Abs(other.Major))
        ? Major.CompareTo(other.Major)
        : Minor.CompareTo(other.Minor);
}
