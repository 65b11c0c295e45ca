using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Lp.Simplex;

/// <summary>
/// Finds the candidate of greatest merit while merits keep changing. Candidates stand in groups of 64, and a group's maximum is
/// recomputed only after one of its merits changed. So a sparse iteration does not pay for a scan, and a dense one scans in vectors.
/// </summary>
/// <remarks>A merit is kept as the bits of a float, which order like integers when it is not negative.</remarks>
internal sealed class MeritQueue
{
    private const int GroupSize = 64;

    private int[] _merits = [];
    private int[] _groupBest = [];
    private byte[] _changed = [];
    private int _groups;

    /// <summary>Gives each of <paramref name="count"/> candidates the merit zero, which means that it is not eligible.</summary>
    public void Reset(int count)
    {
        _groups = (count + GroupSize - 1) / GroupSize;
        Buffers.Ensure(ref _merits, _groups * GroupSize);
        Buffers.Ensure(ref _groupBest, _groups + 8);
        Buffers.Ensure(ref _changed, _groups);
        _merits.AsSpan(0, _groups * GroupSize).Clear();
        _groupBest.AsSpan(0, _groups + 8).Clear();
        _changed.AsSpan(0, _groups).Clear();
    }

    /// <summary>Sets the merit to <c>violation² / weight</c> where the violation exceeds the tolerance, and otherwise to zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int candidate, double violation, double tolerance, double weight)
    {
        // The low bit keeps a merit that underflows eligible. The mask avoids a branch that no processor could predict.
        var merit = (BitConverter.SingleToInt32Bits((float)(violation * violation / weight)) & int.MaxValue) | 1;
        _merits[candidate] = merit & -(violation > tolerance ? 1 : 0);
        _changed[candidate >> 6] = 1;
    }

    public void Exclude(int candidate)
    {
        _merits[candidate] = 0;
        _changed[candidate >> 6] = 1;
    }

    /// <summary>The eligible candidate of greatest merit, or -1.</summary>
    public int Best()
    {
        var changed = _changed.AsSpan(0, _groups);
        for (var group = 0; group < changed.Length; group++)
        {
            if (changed[group] == 0)
            {
                var skip = changed[group..].IndexOf((byte)1);
                if (skip < 0)
                    break;
                group += skip;
            }

            changed[group] = 0;
            _groupBest[group] = Max(_merits.AsSpan(group * GroupSize, GroupSize));
        }

        var best = Max(_groupBest.AsSpan(0, (_groups + 7) & ~7));
        if (best == 0)
            return -1;
        var start = _groupBest.AsSpan().IndexOf(best) * GroupSize;
        return start + _merits.AsSpan(start, GroupSize).IndexOf(best);
    }

    /// <summary>The largest of a multiple of eight values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Max(ReadOnlySpan<int> values)
    {
        var vectors = MemoryMarshal.Cast<int, Vector128<int>>(values);
        var half = Vector128<int>.Zero;
        for (var k = 0; k + 1 < vectors.Length; k += 2)
            half = Vector128.Max(half, Vector128.Max(vectors[k], vectors[k + 1]));
        half = Vector128.Max(half, Vector128.Shuffle(half, Vector128.Create(2, 3, 0, 1)));
        return Vector128.Max(half, Vector128.Shuffle(half, Vector128.Create(1, 0, 3, 2))).ToScalar();
    }
}
