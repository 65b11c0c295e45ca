using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Google.Protobuf;

namespace Lp.Coordinator.Storage;

/// <summary>
/// One kind of a job's files. All have the same header: "LPFS", four letters for the kind, the version as a little-endian 32-bit number,
/// and the SHA-256 of the content, which follows. Every failure is a <see cref="StorageException"/>.
/// </summary>
internal sealed record StoredFormat(string Name, string Tag, int Version)
{
    private const int VersionAt = 8;
    private const int DigestAt = 12;
    private const int HeaderBytes = DigestAt + SHA256.HashSizeInBytes;

    public static StoredFormat Problem { get; } = new("problem", "PROB", 1);

    public static StoredFormat Checkpoint { get; } = new("checkpoint", "CKPT", 1);

    /// <summary>The checkpoint of a job with a journal. The journal's pieces up to that moment come before the engine's state.</summary>
    public static StoredFormat TracedCheckpoint { get; } = new("checkpoint", "CKPJ", 1);

    public static StoredFormat JournalIndex { get; } = new("journal", "JIDX", 1);

    public static StoredFormat Result { get; } = new("result", "RSLT", 1);

    public static StoredFormat Events { get; } = new("event log", "EVNT", 1);

    private byte[] Magic => Encoding.ASCII.GetBytes($"LPFS{Tag}");

    /// <summary>Writes a file atomically, and returns the digest of its content.</summary>
    public string Write(string path, Action<Stream> write)
    {
        var header = new byte[HeaderBytes];
        Magic.CopyTo(header, 0);
        BinaryPrimitives.WriteInt32LittleEndian(header.AsSpan(VersionAt), Version);
        StorageException.Guard(Name, () => Disk.WriteAtomically(path, file =>
        {
            file.Write(header);
            using var hash = SHA256.Create();
            using (var content = new BufferedStream(new CryptoStream(file, hash, CryptoStreamMode.Write, leaveOpen: true), 1 << 16))
                write(content);
            hash.Hash!.CopyTo(header, DigestAt);
            file.Position = 0;
            file.Write(header);
        }));
        return Convert.ToHexStringLower(header.AsSpan(DigestAt));
    }

    /// <summary>Writes protobuf messages, each after its length. Maps are sorted, so that equal messages have the same digest.</summary>
    public string Write(string path, IEnumerable<IMessage> messages) => Write(path, content =>
    {
        using var output = new CodedOutputStream(content, leaveOpen: true) { Deterministic = true };
        foreach (var message in messages)
            output.WriteMessage(message);
    });

    /// <summary>Checks the whole file, and gives it at the start of its content.</summary>
    public Stream Open(string path) => StorageException.Guard(Name, () =>
    {
        FileStream? file = null;
        try
        {
            file = new(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, 1 << 16);
            Check(file);
            return file;
        }
        catch (Exception error)
        {
            file?.Dispose();
            if (error is FileNotFoundException or DirectoryNotFoundException)
                throw StorageException.Damaged(Name, "its file is missing");
            throw;
        }
    });

    /// <summary>The messages of an opened file, read one at a time.</summary>
    public IEnumerable<T> Messages<T>(Stream file, MessageParser<T> parser)
        where T : IMessage<T>
    {
        for (var length = file.Length; file.Position < length;)
            yield return StorageException.Guard(Name, () => parser.ParseDelimitedFrom(file));
    }

    private void Check(FileStream file)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        if (file.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false) < HeaderBytes || !header.StartsWith(Magic))
            throw StorageException.Damaged(Name, "its header is wrong");

        var version = BinaryPrimitives.ReadUInt32LittleEndian(header[VersionAt..]);
        if (version > Version)
            throw StorageException.TooNew(Name, version, Version);
        if (version == 0 || !header[DigestAt..].SequenceEqual(SHA256.HashData(file)))
            throw StorageException.Damaged(Name, "its checksum is wrong");
        file.Position = HeaderBytes;
    }
}
