namespace Lp.Engine.Structure;

/// <summary>Sorting by small whole numbers, in linear time.</summary>
internal static class Ranking
{
    /// <summary>The indices by rising rank, and by index within a rank. No rank is negative.</summary>
    public static int[] Order(int[] ranks)
    {
        var largest = 0;
        foreach (var rank in ranks)
            largest = Math.Max(largest, rank);

        var next = new int[largest + 2];
        foreach (var rank in ranks)
            next[rank + 1]++;
        for (var rank = 0; rank < largest; rank++)
            next[rank + 1] += next[rank];

        var order = new int[ranks.Length];
        for (var k = 0; k < ranks.Length; k++)
            order[next[ranks[k]]++] = k;
        return order;
    }
}
