namespace Lp.Simplex;

/// <summary>
/// The triangular factors of a basis, numbered by slot: a pivot's place in the order of elimination. In that numbering L is unit lower
/// triangular and U upper triangular, so a solve is a sweep over the slots. Both are kept by columns and by rows, without their
/// diagonals and negated, so that every sweep only adds.
/// </summary>
/// <remarks>The first <see cref="Size"/> slots come from the elimination. Each update retires one slot and appends another.</remarks>
internal sealed class LuFactors
{
    internal readonly SparseLists LowerColumns = new();
    internal readonly SparseLists LowerRows = new();
    internal readonly SparseLists UpperColumns = new();
    internal readonly SparseLists UpperRows = new();

    /// <summary>The inverse of U's diagonal, and zero in a retired slot, where a sweep therefore drops whatever has gathered.</summary>
    internal double[] InversePivots = [];
    internal int[] RowOfSlot = [];
    internal int[] SlotOfRow = [];
    internal int[] PositionOfSlot = [];
    internal int[] SlotOfPosition = [];

    /// <summary>The number of rows of the basis.</summary>
    public int Size { get; private set; }

    /// <summary>The slots in use.</summary>
    public int SlotCount { get; set; }

    public int SlotCapacity { get; private set; }

    public void Reset(int size, int maxUpdates)
    {
        (Size, SlotCount, SlotCapacity) = (size, 0, size + maxUpdates);
        Buffers.Ensure(ref InversePivots, SlotCapacity);
        Buffers.Ensure(ref PositionOfSlot, SlotCapacity);
        Buffers.Ensure(ref RowOfSlot, size);
        Buffers.Ensure(ref SlotOfRow, size);
        Buffers.Ensure(ref SlotOfPosition, size);
        Buffers.Fill(SlotOfRow.AsSpan(0, size), -1);
        Buffers.Fill(SlotOfPosition.AsSpan(0, size), -1);
        LowerColumns.Reset(SlotCapacity);
        UpperColumns.Reset(SlotCapacity);
    }

    /// <summary>Gives the next slot to a pivot of the elimination.</summary>
    public int AddPivot(int row, int position, double pivot)
    {
        var slot = SlotCount++;
        RowOfSlot[slot] = row;
        SlotOfRow[row] = slot;
        PositionOfSlot[slot] = position;
        SlotOfPosition[position] = slot;
        InversePivots[slot] = 1 / pivot;
        return slot;
    }
}
