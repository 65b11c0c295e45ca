namespace Lp.Plugins.CuttingPlanes;

/// <summary>The mean rise of the bound for each unit that branching has moved a column, down and up (Bénichou et al., 1971).</summary>
internal sealed class PseudoCosts(int columns)
{
    private readonly (double Sum, int Count)[] _seen = new (double, int)[2 * columns];
    private readonly (double Sum, int Count)[] _prunings = new (double, int)[2 * columns];
    private (double Sum, long Count) _all;

    /// <summary>The mean over all columns, which stands in for one that has not been tried.</summary>
    public double Mean => _all.Sum > 0 ? _all.Sum / _all.Count : 1;

    public double Of(int column, bool isUp) => _seen[Place(column, isUp)] is { Count: > 0 } seen ? seen.Sum / seen.Count : Mean;

    /// <summary>The times that the less tried direction has been measured.</summary>
    public int Trials(int column) => Math.Min(_prunings[2 * column].Count, _prunings[(2 * column) + 1].Count);

    /// <summary>The share of the branches on a column that ended at once, summed over both directions.</summary>
    public double PruningRate(int column)
    {
        var (down, up) = (_prunings[2 * column], _prunings[(2 * column) + 1]);
        return (down.Sum / (1 + down.Count)) + (up.Sum / (1 + up.Count));
    }

    /// <summary>Learns from a branch. The rise is infinite if it was infeasible.</summary>
    public void Record(int column, bool isUp, double distance, double rise, bool wasPruned)
    {
        ref var prunings = ref _prunings[Place(column, isUp)];
        prunings = (prunings.Sum + (wasPruned ? 1 : 0), prunings.Count + 1);
        if (!double.IsFinite(rise) || distance < 1e-4)
            return;
        var rate = Math.Max(0, rise) / distance;
        ref var seen = ref _seen[Place(column, isUp)];
        seen = (seen.Sum + rate, seen.Count + 1);
        _all = (_all.Sum + rate, _all.Count + 1);
    }

    private static int Place(int column, bool isUp) => (2 * column) + (isUp ? 1 : 0);
}
