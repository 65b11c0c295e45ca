using Google.Protobuf;

namespace Lp.Protocol;

/// <summary>Carries a message as slices of its bytes, where a single item of its lists may be too large for a piece.</summary>
internal static class Slices
{
    /// <summary>None for no message, and at least one for any message, even an empty one.</summary>
    public static IEnumerable<ByteString> Of(IMessage? message) => message is null
        ? []
        : message.ToByteArray().Chunk(Connections.ChunkBytes).DefaultIfEmpty([]).Select(slice => UnsafeByteOperations.UnsafeWrap(slice));

    /// <exception cref="ArgumentException">The slices do not hold a message.</exception>
    public static T? Join<T>(IReadOnlyCollection<ByteString> slices, MessageParser<T> parser)
        where T : class, IMessage<T>
    {
        var (bytes, filled) = (new byte[slices.Sum(slice => slice.Length)], 0);
        foreach (var slice in slices)
        {
            slice.CopyTo(bytes, filled);
            filled += slice.Length;
        }

        try
        {
            return slices.Count == 0 ? null : parser.ParseFrom(bytes);
        }
        catch (InvalidProtocolBufferException error)
        {
            throw new ArgumentException(error.Message, error);
        }
    }
}
