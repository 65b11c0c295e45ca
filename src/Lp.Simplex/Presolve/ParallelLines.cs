using System.Runtime.InteropServices;

namespace Lp.Simplex.Presolve;

/// <summary>Finds rows, or columns, that are multiples of an earlier one, by a hash that does not change with order or scale.</summary>
internal sealed class ParallelLines
{
    private readonly Dictionary<long, int> _firstWithHash;
    private readonly double[] _dense;

    public ParallelLines(int lineCount, int crossingCount) => (_firstWithHash, _dense) = (new(lineCount), new double[crossingCount]);

    /// <summary>The line that stands for all with this line's hash. It starts as this line, and the caller may replace it.</summary>
    public ref int Representative(int index, ReadOnlySpan<Entry> line)
    {
        var (pattern, above, below) = (0L, 0.0, 0.0);
        foreach (var entry in line)
        {
            var mixed = (entry.Index + 1L) * -7046029254386353131;
            mixed = (mixed ^ (mixed >>> 29)) * -4658895280553007687;
            pattern += mixed;
            above += entry.Value * (int)(mixed >> 32);
            below += entry.Value * ((int)(mixed >> 8) | 1);
        }

        var hash = pattern + (BitConverter.DoubleToInt64Bits(above / below) >> 24);
        ref var first = ref CollectionsMarshal.GetValueRefOrAddDefault(_firstWithHash, hash, out var exists);
        if (!exists)
            first = index;
        return ref first;
    }

    /// <summary>The factor by which <paramref name="line"/> is a multiple of <paramref name="first"/>, or zero if it is none.</summary>
    public double Ratio(ReadOnlySpan<Entry> line, ReadOnlySpan<Entry> first)
    {
        if (line.Length != first.Length)
            return 0;
        foreach (var entry in first)
            _dense[entry.Index] = entry.Value;
        var ratio = line[0].Value / _dense[line[0].Index];
        foreach (var entry in line)
        {
            if (!(Math.Abs(entry.Value - (ratio * _dense[entry.Index])) <= Tolerances.Cancellation * Math.Abs(entry.Value)))
                ratio = 0;
        }

        foreach (var entry in first)
            _dense[entry.Index] = 0;
        return ratio;
    }
}
