namespace Lp;

/// <summary>The entries of generated columns and rows.</summary>
internal static class SparseEntries
{
    /// <summary>The entries in order and without zeros, so that equal vectors look the same.</summary>
    public static ImmutableArray<(int, double)> Checked(IEnumerable<(int Index, double Value)> entries, string owner, string across)
    {
        ArgumentNullException.ThrowIfNull(entries);
        var sorted = entries.Where(entry => entry.Value != 0).OrderBy(entry => entry.Index).ToArray();
        foreach (var (k, (index, value)) in sorted.Index())
        {
            var fault = index < 0 ? "out of range"
                : !double.IsFinite(value) ? "not a finite number"
                : k > 0 && sorted[k - 1].Index == index ? "repeated"
                : null;
            if (fault is not null)
                throw new ArgumentException(FormattableString.Invariant($"{owner} has an entry in {across} {index} that is {fault}."));
        }

        return [.. sorted];
    }

    /// <summary>A matrix with a column for each vector.</summary>
    public static SparseMatrix Matrix(IEnumerable<ImmutableArray<(int, double)>> vectors, int length)
    {
        var matrix = new SparseMatrixBuilder();
        foreach (var vector in vectors)
        {
            foreach (var (index, value) in vector)
                matrix.Add(index, value);
            matrix.EndColumn();
        }

        return matrix.Build(length);
    }

    /// <summary>The product with a dense vector, and the size of its largest term.</summary>
    public static (double Sum, double Size) Dot(ImmutableArray<(int, double)> entries, ReadOnlySpan<double> vector)
    {
        var (sum, size) = (0.0, 0.0);
        foreach (var (index, value) in entries)
            (sum, size) = (sum + (value * vector[index]), Math.Max(size, Math.Abs(value * vector[index])));
        return (sum, size);
    }
}
