namespace Lp.Simplex;

/// <summary>Repeatable pseudo-random numbers, so that the same model always takes the same pivots.</summary>
internal struct Noise
{
    private ulong _state;

    /// <summary>The next number between 1 and 2, from a linear congruential generator with Knuth's constants.</summary>
    public double Next()
    {
        _state = (_state * 6364136223846793005) + 1442695040888963407;
        return 1 + ((_state >> 11) / (double)(1UL << 53));
    }
}
