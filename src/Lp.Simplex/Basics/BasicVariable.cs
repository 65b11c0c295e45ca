namespace Lp.Simplex;

/// <summary>What an iteration reads and writes at one basis position, kept together so that it is one cache line's worth.</summary>
internal struct BasicVariable
{
    public double Value;
    public double Lower;
    public double Upper;

    /// <summary>The dual pricing weight: the squared norm of this position's row of the inverse, or an estimate of it.</summary>
    public double Weight;

    /// <summary>How far the value is outside its bounds; not positive when it is inside.</summary>
    public readonly double Violation => double.MaxNative(Lower - Value, Value - Upper);
}
