using Google.Protobuf.Collections;

namespace Lp.Protocol;

/// <summary>
/// Cuts a message's lists into small messages of the same type, which the receiver merges. They are made as they are sent,
/// so the whole message never exists on this side.
/// </summary>
/// <param name="head">The first piece, with the fields that are not lists.</param>
internal sealed class Pieces<TMessage>(TMessage head)
    where TMessage : new()
{
    // 64 KB of doubles, which keeps every buffer off the large object heap.
    private const int Numbers = 8192;
    private const int Characters = 32 * 1024;

    /// <summary>The head, and then the pieces of each list in the order in which they were added.</summary>
    public IEnumerable<TMessage> All { get; private set; } = [head];

    public Pieces<TMessage> Add<T>(ImmutableArray<T> values, Func<TMessage, RepeatedField<T>> field)
        where T : struct => Append(values.Raw().Chunk(Numbers), field);

    public Pieces<TMessage> AddText(IEnumerable<string> values, Func<TMessage, RepeatedField<string>> field) =>
        Append(Batches.Of(values, text => text.Length + 2, Characters), field);

    private Pieces<TMessage> Append<T>(IEnumerable<IEnumerable<T>> slices, Func<TMessage, RepeatedField<T>> field)
    {
        All = All.Concat(slices.Select(slice =>
        {
            var piece = new TMessage();
            field(piece).Add(slice);
            return piece;
        }));
        return this;
    }
}
