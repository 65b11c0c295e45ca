using System.Text;

namespace Lp.Coordinator.Storage;

/// <summary>
/// The start of one attempt's journal file. A job's journal is a list of these, so cutting it back to a checkpoint changes no file, and
/// an owner that was replaced can only add bytes that nobody reads.
/// </summary>
/// <param name="Attempt">The attempt that wrote the file.</param>
/// <param name="Length">The bytes that count, after the header.</param>
/// <param name="Hash">Their XXH3 hash.</param>
internal readonly record struct JournalPiece(int Attempt, long Length, ulong Hash)
{
    public static void Write(Stream stream, IReadOnlyList<JournalPiece> pieces)
    {
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(pieces.Count);
        foreach (var piece in pieces)
        {
            writer.Write(piece.Attempt);
            writer.Write(piece.Length);
            writer.Write(piece.Hash);
        }
    }

    public static JournalPiece[] Read(Stream stream)
    {
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        var pieces = new JournalPiece[reader.ReadInt32()];
        for (var k = 0; k < pieces.Length; k++)
            pieces[k] = new(reader.ReadInt32(), reader.ReadInt64(), reader.ReadUInt64());
        return pieces;
    }
}
