using System.Runtime.CompilerServices;

namespace Lp.Simplex;

/// <summary>
/// The rows or columns of a changing sparse matrix, in two shared arrays. A list that outgrows its place moves to the end with
/// twice the room. The holes are never reused, since each owner starts afresh at the next factorization.
/// </summary>
internal sealed class SparseLists
{
    internal Extent[] Extents = [];
    internal int[] Indices = [];
    internal double[] Values = [];
    private int _used;

    /// <summary>The room taken so far, holes included.</summary>
    public int Used => _used;

    public void Reset(int listCount)
    {
        Buffers.Ensure(ref Extents, listCount);
        Extents.AsSpan(0, listCount).Clear();
        _used = 0;
    }

    public int Length(int list) => Extents[list].End - Extents[list].Start;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> IndicesOf(int list) => Indices.AsSpan(Extents[list].Start, Length(list));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> ValuesOf(int list) => Values.AsSpan(Extents[list].Start, Length(list));

    /// <summary>Starts a list afresh at the end, with room for <paramref name="capacity"/> entries.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(int list, int capacity)
    {
        Extents[list] = new Extent { Start = _used, End = _used, Limit = _used + capacity };
        _used += capacity;
        if (_used > Indices.Length)
            Grow();
    }

    /// <summary>Gives back the unused room of the list that was opened last.</summary>
    public void Trim(int list) => _used = Extents[list].Limit = Extents[list].End;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int list, int index, double value)
    {
        ref var extent = ref Extents[list];
        if (extent.End == extent.Limit)
            Move(list);
        var place = extent.End++;
        Indices[place] = index;
        Values[place] = value;
    }

    /// <summary>Removes an entry that must be present, and returns its value. The last entry takes its place.</summary>
    public double Remove(int list, int index)
    {
        ref var extent = ref Extents[list];
        var place = extent.Start + Indices.AsSpan(extent.Start, extent.End - extent.Start).IndexOf(index);
        var value = Values[place];
        var last = --extent.End;
        Indices[place] = Indices[last];
        Values[place] = Values[last];
        return value;
    }

    /// <summary>Becomes the transpose of the square matrix in the first <paramref name="size"/> lists of another.</summary>
    public void Transpose(SparseLists source, int size, int listCount)
    {
        Reset(listCount);
        var extents = Extents;
        for (var list = 0; list < size; list++)
        {
            foreach (var index in source.IndicesOf(list))
                extents[index].Limit++;
        }

        var used = 0;
        foreach (ref var extent in extents.AsSpan(0, size))
        {
            extent.Start = extent.End = used;
            extent.Limit = used += extent.Limit;
        }

        _used = used;
        Grow();
        var (indices, values) = (Indices, Values);
        for (var list = 0; list < size; list++)
        {
            var from = source.Extents[list];
            for (var k = from.Start; k < from.End; k++)
            {
                var place = extents[source.Indices[k]].End++;
                indices[place] = list;
                values[place] = source.Values[k];
            }
        }
    }

    private void Move(int list)
    {
        var (start, length) = (Extents[list].Start, Length(list));
        Open(list, (2 * length) + 4);
        ref var extent = ref Extents[list];
        Indices.AsSpan(start, length).CopyTo(Indices.AsSpan(extent.Start));
        Values.AsSpan(start, length).CopyTo(Values.AsSpan(extent.Start));
        extent.End += length;
    }

    private void Grow()
    {
        Buffers.Ensure(ref Indices, _used);
        Buffers.Ensure(ref Values, Indices.Length);
    }

    /// <summary>A list's entries lie from Start to End, and it may grow to Limit.</summary>
    internal struct Extent
    {
        public int Start;
        public int End;
        public int Limit;
    }
}
