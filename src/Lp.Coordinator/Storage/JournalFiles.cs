using System.Buffers.Binary;
using System.IO.Hashing;
using Lp.Protocol;

namespace Lp.Coordinator.Storage;

/// <summary>
/// The journal in one job's folder: a file of lines for each attempt, and an index of the pieces that make up a finished job's.
/// Methods block, and fail with <see cref="StorageException"/>.
/// </summary>
internal sealed class JournalFiles(string folder)
{
    public const string Subject = "journal";

    private const byte Version = 1;

    /// <summary>As in <see cref="StoredFormat"/>. A file that grows can have no digest there, so its pieces have hashes.</summary>
    private static readonly byte[] Header = [.. Magic, Version, 0, 0, 0];

    private static ReadOnlySpan<byte> Magic => "LPFSJRNL"u8;

    /// <summary>Makes an attempt's file, ready for its lines.</summary>
    public FileStream Create(int attempt) => StorageException.Guard(Subject, () =>
    {
        var file = new FileStream(LinesPath(attempt), FileMode.Create, FileAccess.Write, FileShare.Read | FileShare.Delete, 1 << 16);
        file.Write(Header);
        return file;
    });

    public string WriteIndex(int attempt, IReadOnlyList<JournalPiece> pieces) =>
        StoredFormat.JournalIndex.Write(IndexPath(attempt), content => JournalPiece.Write(content, pieces));

    /// <summary>The pieces of the journal that an attempt has finished, all checked.</summary>
    public JournalPiece[] ReadIndex(int attempt)
    {
        using var index = StoredFormat.JournalIndex.Open(IndexPath(attempt));
        return Checked(JournalPiece.Read(index));
    }

    /// <summary>Returns the pieces if their files still hold them.</summary>
    public JournalPiece[] Checked(JournalPiece[] pieces)
    {
        foreach (var piece in pieces)
        {
            var hash = new XxHash3();
            foreach (var chunk in Chunks([piece], 0))
                hash.Append(chunk.Span);
            if (hash.GetCurrentHashAsUInt64() != piece.Hash)
                throw StorageException.Damaged(Subject, "its checksum is wrong");
        }

        return pieces;
    }

    /// <summary>The pieces' bytes after an offset. Each chunk is valid until the next is asked for.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Chunks(IEnumerable<JournalPiece> pieces, long offset)
    {
        var buffer = new byte[Connections.ChunkBytes];
        foreach (var piece in pieces)
        {
            var skipped = Math.Min(offset, piece.Length);
            offset -= skipped;
            using var file = Open(piece);
            file.Position += skipped;
            for (var left = piece.Length - skipped; left > 0; left -= buffer.Length)
            {
                var chunk = buffer.AsMemory(0, (int)Math.Min(left, buffer.Length));
                StorageException.Guard(Subject, () => file.ReadExactly(chunk.Span));
                yield return chunk;
            }
        }
    }

    public void Delete(int attempt) => StorageException.Guard(Subject, () => File.Delete(LinesPath(attempt)));

    private FileStream Open(JournalPiece piece) => StorageException.Guard(Subject, () =>
    {
        var path = LinesPath(piece.Attempt);
        if (!File.Exists(path))
            throw StorageException.Damaged(Subject, "its file is missing");

        var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
        Span<byte> header = stackalloc byte[Header.Length];
        var isWhole = file.ReadAtLeast(header, header.Length, false) == header.Length && file.Length >= header.Length + piece.Length;
        if (isWhole && header.SequenceEqual(Header))
            return file;
        file.Dispose();
        var version = BinaryPrimitives.ReadUInt32LittleEndian(header[Magic.Length..]);
        if (header.StartsWith(Magic) && version > Version)
            throw StorageException.TooNew(Subject, version, Version);
        throw StorageException.Damaged(Subject, isWhole ? "its header is wrong" : "its file is too short");
    });

    private string LinesPath(int attempt) => Path.Combine(folder, $"journal-lines-{attempt:D6}");

    private string IndexPath(int attempt) => Path.Combine(folder, $"journal-index-{attempt:D6}");
}
