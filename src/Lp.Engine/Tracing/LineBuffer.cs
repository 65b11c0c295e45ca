using System.Buffers;
using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace Lp.Engine.Tracing;

/// <summary>
/// Builds JSON text for the pivots, of which a solve makes a million a second. A general writer takes longer than they do.
/// </summary>
internal ref struct LineBuffer(int capacity) : IDisposable
{
    /// <summary>Scaling by a power of ten rounds, so the last digits of a double could not be trusted.</summary>
    private const int Digits = 12;

    private const int LongestNumber = 32;

    private byte[] _bytes = ArrayPool<byte>.Shared.Rent(capacity);
    private int _length;

    public readonly ReadOnlySpan<byte> Written => _bytes.AsSpan(0, _length);

    /// <summary>The powers of ten that a double holds exactly.</summary>
    private static ReadOnlySpan<double> Powers =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(scoped ReadOnlySpan<byte> text)
    {
        text.CopyTo(Room(text.Length));
        _length += text.Length;
    }

    public void Add(long number)
    {
        Utf8Formatter.TryFormat(number, Room(LongestNumber), out var written);
        _length += written;
    }

    /// <summary>Adds the inside of a JSON string.</summary>
    public void AddEscaped(string text)
    {
        var room = Room(text.Length);
        for (var k = 0; k < text.Length; k++)
        {
            if (text[k] is < ' ' or > '~' or '"' or '\\')
            {
                Add(JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text)).EncodedUtf8Bytes);
                return;
            }

            room[k] = (byte)text[k];
        }

        _length += text.Length;
    }

    /// <summary>Adds a number to twelve significant digits, or null if it is not finite.</summary>
    public void Add(double number)
    {
        var size = Math.Abs(number);
        if (!double.IsFinite(number))
            Add("null"u8);
        else if (size < 1e12 && size == Math.Floor(size))
            Add((long)number);
        else if (size is >= 1e-32 and < 1e11)
            AddFraction(number < 0, size);
        else if (number.TryFormat(Room(LongestNumber), out var written, "G12", System.Globalization.CultureInfo.InvariantCulture))
            _length += written;
    }

    public readonly void Dispose() => ArrayPool<byte>.Shared.Return(_bytes);

    private void AddFraction(bool isNegative, double size)
    {
        // 1233 / 4096 is log10(2), so this is the decimal exponent or one below it.
        var places = Digits - 1 - ((((int)(BitConverter.DoubleToInt64Bits(size) >> 52) - 1023) * 1233) >> 12);
        var scaled = places <= 22 ? size * Powers[places] : size * Powers[22] * Powers[places - 22];
        if (scaled >= Powers[Digits])
            (scaled, places) = (scaled / 10, places - 1);

        var room = Room(LongestNumber);
        var start = isNegative ? 1 : 0;
        room[0] = (byte)'-';
        Utf8Formatter.TryFormat((ulong)(scaled + 0.5), room[(start + 1)..], out var count);

        // The digits were written one place along, so those before the point move back to make room for it.
        var whole = count > places ? count - places : 1;
        for (var k = start; k < start + whole; k++)
            room[k] = room[k + 1];
        room[start + whole] = (byte)'.';
        var end = start + 1 + count;
        while (room[end - 1] == '0')
            end--;
        _length += room[end - 1] == '.' ? end - 1 : end;
        if (count <= places)
        {
            Add("e"u8);
            Add(count - 1L - places);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Room(int size)
    {
        if (_bytes.Length - _length < size)
            Grow(size);
        return _bytes.AsSpan(_length);
    }

    private void Grow(int size)
    {
        var larger = ArrayPool<byte>.Shared.Rent(2 * (_length + size));
        Written.CopyTo(larger);
        ArrayPool<byte>.Shared.Return(_bytes);
        _bytes = larger;
    }
}
