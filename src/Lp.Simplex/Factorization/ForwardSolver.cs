using System.Numerics;
using System.Runtime.Intrinsics;

namespace Lp.Simplex;

/// <summary>
/// Solves <c>Bx = b</c> (FTRAN) for two right-hand sides at once, one in each lane of a vector. The dual simplex needs the entering
/// column and the steepest-edge vector in the same iteration, and a sweep's time goes to its indices and branches, which they share.
/// </summary>
/// <remarks>Add the right-hand side, by row, and then solve. Between solves the work array is zero.</remarks>
internal sealed class ForwardSolver(LuFactors factors)
{
    private readonly SlotMarks _marks = new();
    private Vector128<double>[] _work = [];
    private double[] _companion = [];

    /// <summary>The first lane of the last solve after L, by slot: the column that an update puts into U.</summary>
    public PackedVector Spike { get; } = new();

    /// <summary>The second lane of the last solve, at the same places as the first lane's nonzeros.</summary>
    public double[] Companion => _companion;

    /// <summary>The slots that the last solve found nonzero in either lane.</summary>
    public int Visited { get; private set; }

    /// <summary>The entries of updates that solves have handled since the last factorization.</summary>
    public long UpdateWork { get; private set; }

    public void Reset()
    {
        Buffers.Ensure(ref _work, factors.SlotCapacity);
        Buffers.Ensure(ref _companion, factors.Size + 1);
        _marks.Reset(factors.SlotCapacity);
        Spike.Reset(factors.SlotCapacity);
        UpdateWork = 0;
    }

    public void Add(int row, double value)
    {
        var slot = factors.SlotOfRow[row];
        _work[slot] += Vector128.CreateScalar(value);
        _marks.Mark(slot);
    }

    public void Add(ReadOnlySpan<int> rows, ReadOnlySpan<double> values, double factor) => Add(rows, values, factor, 0);

    public void AddCompanion(PackedVector vector) => Add(vector.Indices, vector.Values, 0, 1);

    /// <summary>Leaves the first lane's solution in <paramref name="result"/>, by basis position.</summary>
    public void Solve(PackedVector result)
    {
        var dense = _marks.MarkAllIfDense(factors.SlotCount);
        _marks.Record(SweepLower(dense) + SweepUpper(dense, result));
    }

    private void Add(ReadOnlySpan<int> rows, ReadOnlySpan<double> values, double first, double second)
    {
        var (work, slotOfRow, factor) = (_work, factors.SlotOfRow, Vector128.Create(first, second));
        for (var k = 0; k < rows.Length; k++)
        {
            var slot = slotOfRow[rows[k]];
            work[slot] += factor * values[k];
            _marks.Mark(slot);
        }
    }

    private static bool IsNegligible(Vector128<double> x) =>
        Vector128.LessThanOrEqualAll(Vector128.Abs(x), Vector128.Create(Tolerances.Drop));

    private long SweepLower(bool dense)
    {
        var (extents, indices, values) = (factors.LowerColumns.Extents, factors.LowerColumns.Indices, factors.LowerColumns.Values);
        var (work, words, spikeSlots, spikeValues) = (_work, _marks.Words, Spike.IndexBuffer, Spike.ValueBuffer);
        var (end, count, handled) = (SlotMarks.WordCount(factors.SlotCount), 0, 0L);
        for (var word = SlotMarks.Next(words, 0, end); word < end; word = SlotMarks.Next(words, word + 1, end))
        {
            for (var pending = words[word]; pending != 0;)
            {
                var slot = (word << 6) + BitOperations.TrailingZeroCount(pending);
                pending &= pending - 1;
                var x = work[slot];
                if (IsNegligible(x))
                    continue;

                spikeSlots[count] = slot;
                spikeValues[count] = x.ToScalar();
                count += Math.Abs(x.ToScalar()) > Tolerances.Drop ? 1 : 0;
                var (start, stop) = (extents[slot].Start, extents[slot].End);
                if (start == stop)
                    continue;

                handled += stop - start;
                if (dense)
                {
                    SparseKernels.AddScaled(indices, values, start, stop, x, work);
                }
                else
                {
                    SparseKernels.AddScaledAndMark(indices, values, start, stop, x, work, words);
                    pending = words[word] & (~1UL << slot);
                }
            }
        }

        Spike.Count = count;
        return handled;
    }

    private long SweepUpper(bool dense, PackedVector result)
    {
        var (extents, indices, values) = (factors.UpperColumns.Extents, factors.UpperColumns.Indices, factors.UpperColumns.Values);
        var (work, words, inversePivots, positionOfSlot) = (_work, _marks.Words, factors.InversePivots, factors.PositionOfSlot);
        var (positions, solution, companion) = (result.IndexBuffer, result.ValueBuffer, _companion);
        var (count, visited, handled, size) = (0, 0, 0L, factors.Size);
        var last = SlotMarks.WordCount(factors.SlotCount) - 1;
        for (var word = SlotMarks.Previous(words, last); word >= 0; word = SlotMarks.Previous(words, word - 1))
        {
            for (var pending = words[word]; pending != 0;)
            {
                var slot = (word << 6) + 63 - BitOperations.LeadingZeroCount(pending);
                pending ^= 1UL << slot;
                var x = work[slot] * inversePivots[slot];
                work[slot] = Vector128<double>.Zero;
                if (IsNegligible(x))
                    continue;

                visited++;
                positions[count] = positionOfSlot[slot];
                solution[count] = x.ToScalar();
                companion[count] = x[1];
                count += Math.Abs(x.ToScalar()) > Tolerances.Drop ? 1 : 0;
                var (start, stop) = (extents[slot].Start, extents[slot].End);
                if (start == stop)
                    continue;

                handled += stop - start;
                if (slot >= size)
                    UpdateWork += stop - start + 8;
                if (dense)
                {
                    SparseKernels.AddScaled(indices, values, start, stop, x, work);
                }
                else
                {
                    SparseKernels.AddScaledAndMark(indices, values, start, stop, x, work, words);
                    pending = words[word] & ((1UL << slot) - 1);
                }
            }

            words[word] = 0;
        }

        (result.Count, Visited) = (count, visited);
        return handled;
    }
}
