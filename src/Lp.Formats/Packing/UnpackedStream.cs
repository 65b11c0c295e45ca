using Lp.Formats.Text;

namespace Lp.Formats.Packing;

/// <summary>The content of a packed file. It refuses a file that is damaged or cut short, and one that grows as only a bomb does.</summary>
/// <param name="packing">The name of the compression, for messages.</param>
/// <param name="fileName">The file's name, for messages.</param>
/// <param name="limits">Holds the limit on growth.</param>
internal abstract class UnpackedStream(string packing, string fileName, InputLimits limits) : ForwardStream
{
    /// <summary>The growth is checked at least this often, in bytes of content.</summary>
    private const int LargestRead = 1 << 20;

    private long _unpacked;

    /// <summary>How much of the file has been taken in.</summary>
    protected abstract long PackedBytes { get; }

    public sealed override int Read(Span<byte> buffer)
    {
        try
        {
            var count = buffer.IsEmpty ? 0 : Unpack(buffer[..Math.Min(buffer.Length, LargestRead)]);
            Charge(count);
            return count;
        }
        catch (InvalidDataException)
        {
            throw new InputException(fileName, null, $"the {packing} data is damaged or cut short.");
        }
    }

    /// <summary>Gives the next bytes, and none only at the end of a whole file.</summary>
    /// <exception cref="InvalidDataException">The file is damaged or cut short.</exception>
    protected abstract int Unpack(Span<byte> buffer);

    /// <summary>Counts content, or work that costs as much, against the limit on growth.</summary>
    protected void Charge(int bytes) => limits.CheckRatio(fileName, PackedBytes, _unpacked += bytes);
}
