namespace Lp.Engine.Tracing;

/// <summary>What each block has cost so far. Several threads may add at once.</summary>
internal sealed class BlockTotals(int blocks)
{
    private readonly (long Solves, long Pivots, double Seconds)[] _totals = new (long, long, double)[blocks];
    private readonly Lock _gate = new();

    public ReadOnlySpan<(long Solves, long Pivots, double Seconds)> All => _totals;

    public void Add(int block, long pivots, double seconds)
    {
        if (block >= _totals.Length)
            return;
        lock (_gate)
        {
            ref var total = ref _totals[block];
            total = (total.Solves + 1, total.Pivots + pivots, total.Seconds + seconds);
        }
    }
}
