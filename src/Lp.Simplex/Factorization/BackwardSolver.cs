using System.Numerics;

namespace Lp.Simplex;

/// <summary>Solves <c>B'y = c</c> (BTRAN), sweeping the rows of U and then those of L.</summary>
/// <remarks>Add the right-hand side, by basis position, and then solve. Between solves the work array is zero.</remarks>
internal sealed class BackwardSolver(LuFactors factors)
{
    private readonly SlotMarks _marks = new();
    private double[] _work = [];

    /// <summary>The last solution after U, by slot. For a unit right-hand side it is the row that an update puts into L.</summary>
    public PackedVector Partial { get; } = new();

    /// <summary>The entries of updates that solves have handled since the last factorization.</summary>
    public long UpdateWork { get; private set; }

    public void Reset()
    {
        Buffers.Ensure(ref _work, factors.SlotCapacity);
        _marks.Reset(factors.SlotCapacity);
        Partial.Reset(factors.SlotCapacity);
        UpdateWork = 0;
    }

    public void Add(int position, double value)
    {
        var slot = factors.SlotOfPosition[position];
        _work[slot] += value;
        _marks.Mark(slot);
    }

    /// <summary>Leaves the solution in <paramref name="result"/>, by row.</summary>
    public void Solve(PackedVector result)
    {
        var dense = _marks.MarkAllIfDense(factors.SlotCount);
        _marks.Record(SweepUpper(dense) + SweepLower(dense, result));
    }

    private long SweepUpper(bool dense)
    {
        var (extents, indices, values) = (factors.UpperRows.Extents, factors.UpperRows.Indices, factors.UpperRows.Values);
        var (work, words, inversePivots) = (_work, _marks.Words, factors.InversePivots);
        var (partialSlots, partialValues) = (Partial.IndexBuffer, Partial.ValueBuffer);
        var (end, count, handled) = (SlotMarks.WordCount(factors.SlotCount), 0, 0L);
        for (var word = SlotMarks.Next(words, 0, end); word < end; word = SlotMarks.Next(words, word + 1, end))
        {
            for (var pending = words[word]; pending != 0;)
            {
                var slot = (word << 6) + BitOperations.TrailingZeroCount(pending);
                pending &= pending - 1;
                var y = work[slot] *= inversePivots[slot];
                if (Math.Abs(y) <= Tolerances.Drop)
                    continue;

                partialSlots[count] = slot;
                partialValues[count++] = y;
                var (start, stop) = (extents[slot].Start, extents[slot].End);
                handled += stop - start;
                if (dense)
                {
                    SparseKernels.AddScaled(indices, values, start, stop, y, work);
                }
                else
                {
                    SparseKernels.AddScaledAndMark(indices, values, start, stop, y, work, words);
                    pending = words[word] & (~1UL << slot);
                }
            }
        }

        Partial.Count = count;
        return handled;
    }

    private long SweepLower(bool dense, PackedVector result)
    {
        var (extents, indices, values) = (factors.LowerRows.Extents, factors.LowerRows.Indices, factors.LowerRows.Values);
        var (work, words, rowOfSlot, rows, solution) = (_work, _marks.Words, factors.RowOfSlot, result.IndexBuffer, result.ValueBuffer);
        var (count, handled, size) = (0, 0L, factors.Size);
        var last = SlotMarks.WordCount(factors.SlotCount) - 1;
        for (var word = SlotMarks.Previous(words, last); word >= 0; word = SlotMarks.Previous(words, word - 1))
        {
            for (var pending = words[word]; pending != 0;)
            {
                var slot = (word << 6) + 63 - BitOperations.LeadingZeroCount(pending);
                pending ^= 1UL << slot;
                var y = work[slot];
                work[slot] = 0;
                if (Math.Abs(y) <= Tolerances.Drop)
                    continue;

                var (start, stop) = (extents[slot].Start, extents[slot].End);
                if (slot < size)
                {
                    rows[count] = rowOfSlot[slot];
                    solution[count++] = y;
                }
                else
                {
                    UpdateWork += stop - start + 8;
                }

                if (start == stop)
                    continue;

                handled += stop - start;
                if (dense)
                {
                    SparseKernels.AddScaled(indices, values, start, stop, y, work);
                }
                else
                {
                    SparseKernels.AddScaledAndMark(indices, values, start, stop, y, work, words);
                    pending = words[word] & ((1UL << slot) - 1);
                }
            }

            words[word] = 0;
        }

        result.Count = count;
        return handled;
    }
}
