using System.Buffers.Binary;
using System.Diagnostics;
using System.Text;

namespace Lp.Formats.Text;

/// <summary>
/// Numbers UTF-8 names from 0 as they are added, and finds them without making strings. Open addressing, at most half full.
/// </summary>
internal sealed class NameTable
{
    // Varies from run to run, so that no file can be made to collide.
    private readonly ulong _seed = (ulong)Stopwatch.GetTimestamp();
    private (int Hash, int NumberPlusOne)[] _slots = new (int, int)[256];
    private int[] _starts = new int[129];
    private byte[] _text = new byte[1024];

    public int Count { get; private set; }

    public ReadOnlySpan<byte> this[int number] => _text.AsSpan(_starts[number], _starts[number + 1] - _starts[number]);

    /// <summary>The number of a name, or -1.</summary>
    public int Find(ReadOnlySpan<byte> name) => _slots[SlotOf(name, Hash(name))].NumberPlusOne - 1;

    /// <summary>The number of a name, which is added if it is new.</summary>
    public int Add(ReadOnlySpan<byte> name, out bool isNew)
    {
        var hash = Hash(name);
        ref var slot = ref _slots[SlotOf(name, hash)];
        isNew = slot.NumberPlusOne == 0;
        if (!isNew)
            return slot.NumberPlusOne - 1;

        var start = _starts[Count];
        var end = (long)start + name.Length;
        if (end > Array.MaxLength)
            throw new InputException("The model's names take more than the limit of 2 GiB.");
        if (end > _text.Length)
            Array.Resize(ref _text, (int)Math.Min(2 * end, Array.MaxLength));
        name.CopyTo(_text.AsSpan(start));
        _starts[++Count] = (int)end;
        slot = (hash, Count);
        if (2 * Count == _slots.Length)
            Grow();
        return Count - 1;
    }

    public string Text(int number) => Encoding.UTF8.GetString(this[number]);

    public string Quote(int number) => LineReader.Quote(this[number]);

    private int SlotOf(ReadOnlySpan<byte> name, int hash)
    {
        var slots = _slots;
        var mask = slots.Length - 1;
        var k = hash & mask;
        while (slots[k].NumberPlusOne != 0 && (slots[k].Hash != hash || !this[slots[k].NumberPlusOne - 1].SequenceEqual(name)))
            k = (k + 1) & mask;
        return k;
    }

    private void Grow()
    {
        var old = _slots;
        _slots = new (int, int)[2 * old.Length];
        Array.Resize(ref _starts, old.Length + 1);
        var mask = _slots.Length - 1;
        foreach (var slot in old)
        {
            if (slot.NumberPlusOne == 0)
                continue;
            var k = slot.Hash & mask;
            while (_slots[k].NumberPlusOne != 0)
                k = (k + 1) & mask;
            _slots[k] = slot;
        }
    }

    private int Hash(ReadOnlySpan<byte> name)
    {
        var hash = _seed + (ulong)name.Length;
        for (; name.Length >= 8; name = name[8..])
            hash = Mix(hash ^ BinaryPrimitives.ReadUInt64LittleEndian(name));
        ulong tail = 0;
        foreach (var b in name)
            tail = (tail << 8) | b;
        return (int)Mix(Mix(hash) ^ tail);
    }

    private static ulong Mix(ulong value) => Math.BigMul(value, 0x9E3779B97F4A7C15, out var low) ^ low;
}
