using Lp.Common;

namespace Lp.Plugins.Classic;

/// <summary>A constant plus a multiple of M, a symbol that is larger than any number.</summary>
internal readonly record struct BigMNumber(Rational Constant, Rational M = default) : IComparable<BigMNumber>
{
    public int Sign => M.Sign != 0 ? M.Sign : Constant.Sign;

    public static BigMNumber operator -(BigMNumber a) => new(-a.Constant, -a.M);

    public Rational At(Rational m) => M.Sign == 0 ? Constant : Constant + (M * m);

    public int CompareTo(BigMNumber other) => M.CompareTo(other.M) is not 0 and var order ? order : Constant.CompareTo(other.Constant);
}
