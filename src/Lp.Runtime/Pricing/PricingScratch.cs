using Lp.Workers;

namespace Lp.Runtime;

/// <summary>A solver thread's working memory, shared by all the blocks that it prices, so that it stays in cache.</summary>
internal sealed class PricingScratch
{
    [ThreadStatic]
    private static PricingScratch? _current;

    private PricingScratch(int size) =>
        (Indices, Values, Sums, Magnitudes) = (new int[size], new double[size], new double[size], new double[size]);

    public int[] Indices { get; }

    public double[] Values { get; }

    public double[] Sums { get; }

    public double[] Magnitudes { get; }

    /// <summary>This thread's arrays, each at least <paramref name="size"/> long and with any content.</summary>
    public static PricingScratch Get(int size) =>
        _current is { } scratch && scratch.Indices.Length >= size ? scratch : _current = new PricingScratch(size + (size / 4));

    /// <summary>A copy of the first <paramref name="count"/> indices and values.</summary>
    public SparseVector ToVector(int count) => new(Indices.AsSpan(0, count).ToArray(), Values.AsSpan(0, count).ToArray());
}
