namespace Lp.Protocol;

/// <summary>Groups items of unequal size.</summary>
internal static class Batches
{
    /// <summary>Runs of consecutive items whose sizes sum to at most the budget. A larger item is a run of its own.</summary>
    public static IEnumerable<List<T>> Of<T>(IEnumerable<T> items, Func<T, long> sizeOf, long budget)
    {
        var (batch, used) = (new List<T>(), 0L);
        foreach (var item in items)
        {
            var size = sizeOf(item);
            if (used + size > budget && batch.Count > 0)
            {
                yield return batch;
                (batch, used) = ([], 0);
            }

            batch.Add(item);
            used += size;
        }

        if (batch.Count > 0)
            yield return batch;
    }
}
