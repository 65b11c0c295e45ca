namespace Lp.Simplex;

/// <summary>The nonzeros of a vector, in no particular order. Its owner reserves room for all of them, so adding never allocates.</summary>
internal sealed class PackedVector
{
    internal int[] IndexBuffer = [];
    internal double[] ValueBuffer = [];

    public int Count { get; set; }

    public Span<int> Indices => IndexBuffer.AsSpan(0, Count);

    public Span<double> Values => ValueBuffer.AsSpan(0, Count);

    /// <summary>
    /// Empties the vector and makes room, with one spare place for kernels that write an entry before deciding to keep it.
    /// </summary>
    public void Reset(int capacity)
    {
        Buffers.Ensure(ref IndexBuffer, capacity + 1);
        Buffers.Ensure(ref ValueBuffer, capacity + 1);
        Count = 0;
    }

    public void Add(int index, double value)
    {
        IndexBuffer[Count] = index;
        ValueBuffer[Count++] = value;
    }

    /// <summary>The value at an index, found by searching.</summary>
    public double At(int index) => Indices.IndexOf(index) is >= 0 and var k ? ValueBuffer[k] : 0;

    public void ScatterTo(Span<double> dense)
    {
        var indices = Indices;
        var values = Values;
        for (var k = 0; k < indices.Length; k++)
            dense[indices[k]] = values[k];
    }

    /// <summary>Undoes <see cref="ScatterTo"/>.</summary>
    public void ClearFrom(Span<double> dense)
    {
        foreach (var i in Indices)
            dense[i] = 0;
    }
}
