namespace Lp.Simplex;

/// <summary>Grows work arrays. They only ever grow, so their lengths say nothing about how much of them is in use.</summary>
internal static class Buffers
{
    /// <summary>Makes room for <paramref name="length"/> items, keeping those already there.</summary>
    public static void Ensure<T>(ref T[] array, int length)
    {
        if (array.Length < length)
            Array.Resize(ref array, (int)Math.Max(length, Math.Min(array.Length * 3L / 2, Array.MaxLength)));
    }

    /// <summary>The runtime's own fill is compiled at first use for each type, which takes longer than solving a small model.</summary>
    public static void Fill<T>(Span<T> items, T value)
    {
        foreach (ref var item in items)
            item = value;
    }
}
