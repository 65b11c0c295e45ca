using System.Runtime.CompilerServices;

namespace Lp.Simplex;

/// <summary>
/// One bit for each slot that may be nonzero during a solve. A sweep visits the set bits in order, and the entries that it adds set
/// more of them ahead. That gives a hypersparse solve the order it needs without a depth-first search, at 64 idle slots a step.
/// </summary>
/// <remarks>When recent solves handled many entries a slot, marking costs more than it saves, and all bits are set at the start.</remarks>
internal sealed class SlotMarks
{
    private const double DenseWorkPerSlot = 2;

    internal ulong[] Words = [];
    private double _recentWork;

    public void Reset(int slotCapacity)
    {
        Buffers.Ensure(ref Words, WordCount(slotCapacity));
        Words.AsSpan().Clear();
    }

    public static int WordCount(int slots) => (slots + 63) >> 6;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(int slot) => Words[slot >> 6] |= 1UL << slot;

    /// <summary>Marks every slot if the solve is expected to be dense, and says whether it did.</summary>
    public bool MarkAllIfDense(int slots)
    {
        if (_recentWork <= DenseWorkPerSlot * slots)
            return false;
        Buffers.Fill(Words.AsSpan(0, slots >> 6), ulong.MaxValue);
        if ((slots & 63) != 0)
            Words[slots >> 6] = (1UL << slots) - 1;
        return true;
    }

    public void Record(long work) => _recentWork += 0.1 * (work - _recentWork);

    /// <summary>The first word from <paramref name="word"/> on that has a mark, or <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Next(ulong[] words, int word, int end)
    {
        while (word + 4 <= end && (words[word] | words[word + 1] | words[word + 2] | words[word + 3]) == 0)
            word += 4;
        while (word < end && words[word] == 0)
            word++;
        return word;
    }

    /// <summary>The last word up to <paramref name="word"/> that has a mark, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Previous(ulong[] words, int word)
    {
        while (word >= 3 && (words[word] | words[word - 1] | words[word - 2] | words[word - 3]) == 0)
            word -= 4;
        while (word >= 0 && words[word] == 0)
            word--;
        return word;
    }
}
