namespace Lp.Reports.Journals;

/// <summary>An even sample of a sequence of any length, with its first and last items.</summary>
internal sealed class Thinned<T>
    where T : struct
{
    private const int Capacity = 1024;

    private List<T> _kept = [];
    private long _stride = 1;
    private T _last;

    /// <summary>The length of the whole sequence.</summary>
    public long Count { get; private set; }

    public IReadOnlyList<T> Items => Count == 0 || (Count - 1) % _stride == 0 ? _kept : [.. _kept, _last];

    public void Add(T item)
    {
        _last = item;
        if (Count++ % _stride != 0)
            return;
        _kept.Add(item);
        if (_kept.Count > Capacity)
            (_kept, _stride) = ([.. _kept.Where((_, k) => k % 2 == 0)], 2 * _stride);
    }
}
