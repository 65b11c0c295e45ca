namespace Lp.Formats.Smps;

/// <summary>
/// Random numbers that are the same on every platform and release, which <see cref="Random"/> does not promise: SplitMix64 (Steele,
/// Lea and Flood, 2014), followed only by arithmetic that IEEE 754 fixes to the last bit. Any change here changes users' samples.
/// </summary>
internal sealed class RepeatableRandom(long seed)
{
    private const double LogOfTwo = 0.6931471805599453;

    private ulong _state = unchecked((ulong)seed);

    /// <summary>Uniform from 0 up to, but not including, 1.</summary>
    public double Uniform()
    {
        var z = _state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return ((z ^ (z >> 31)) >> 11) * (1.0 / (1L << 53));
    }

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        while (true)
        {
            var (u, v) = ((2 * Uniform()) - 1, (2 * Uniform()) - 1);
            if ((u * u) + (v * v) is > 0 and < 1 and var s)
                return u * Math.Sqrt(-2 * Log(s) / s);
        }
    }

    // Math.Log differs in its last bit between platforms. With x = m 2^e, m in [1/2, 1) and t = (m - 1) / (m + 1),
    // ln x = e ln 2 + 2 (t + t^3 / 3 + t^5 / 5 + ...), and since |t| <= 1/3, twenty terms are enough.
    private static double Log(double x)
    {
        var exponent = Math.ILogB(x) + 1;
        var mantissa = Math.ScaleB(x, -exponent);
        var t = (mantissa - 1) / (mantissa + 1);
        var sum = 0.0;
        for (var k = 39; k >= 1; k -= 2)
            sum = (sum * t * t) + (1.0 / k);
        return (exponent * LogOfTwo) + (2 * t * sum);
    }
}
