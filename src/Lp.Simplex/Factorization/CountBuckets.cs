namespace Lp.Simplex;

/// <summary>Rows or columns in doubly linked lists by their number of entries, so that the shortest are found at once.</summary>
internal sealed class CountBuckets
{
    private int[] _first = [];
    private int[] _next = [];

    /// <summary>The previous member, or the complement of the count for the first of a list.</summary>
    private int[] _previous = [];

    public void Reset(int members, int maxCount)
    {
        Buffers.Ensure(ref _first, maxCount + 1);
        Buffers.Ensure(ref _next, members);
        Buffers.Ensure(ref _previous, members);
        Buffers.Fill(_first.AsSpan(0, maxCount + 1), -1);
    }

    /// <summary>The first member with this count, or -1.</summary>
    public int First(int count) => _first[count];

    public int Next(int member) => _next[member];

    public void Add(int member, int count)
    {
        var next = _next[member] = _first[count];
        _previous[member] = ~count;
        _first[count] = member;
        if (next >= 0)
            _previous[next] = member;
    }

    public void Remove(int member)
    {
        var (previous, next) = (_previous[member], _next[member]);
        if (previous >= 0)
            _next[previous] = next;
        else
            _first[~previous] = next;
        if (next >= 0)
            _previous[next] = previous;
    }
}
