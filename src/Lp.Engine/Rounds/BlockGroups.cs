namespace Lp.Engine.Rounds;

/// <summary>
/// Groups blocks so that the master sees each group as one block. A basic solution mixes proposals in no more blocks than
/// there are links, so rows for many more groups than links slow the master and save few rounds.
/// </summary>
internal static class BlockGroups
{
    private const int GroupsPerLink = 4;

    /// <summary>A master with this many rows is quick whatever the number of links.</summary>
    private const int AlwaysAffordable = 64;

    /// <summary>Runs of consecutive blocks, of nearly equal length.</summary>
    public static Range[] Choose(int blocks, int links)
    {
        var count = (int)Math.Min(blocks, Math.Max(AlwaysAffordable, (long)GroupsPerLink * links));
        int Start(long group) => (int)(group * blocks / count);
        return [.. Enumerable.Range(0, count).Select(group => Start(group)..Start(group + 1))];
    }
}
