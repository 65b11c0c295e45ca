using System.Buffers;
using System.Runtime.InteropServices;
using Google.Protobuf;

namespace Lp.Protocol;

/// <summary>Joins frames into messages, parsing them where they lie. One reader uses it.</summary>
internal sealed class FrameAssembler<TMessage>(MessageParser<TMessage> parser)
    where TMessage : class, IMessage<TMessage>
{
    private readonly Dictionary<long, (Slice First, Slice Last)> _unfinished = [];

    /// <summary>The message that the frame completes, or null when more is to come.</summary>
    /// <exception cref="InvalidProtocolBufferException">The frames do not hold a message.</exception>
    public TMessage? Add(V1.Frame frame)
    {
        ref var slices = ref CollectionsMarshal.GetValueRefOrAddDefault(_unfinished, frame.Call, out var begun);
        var last = new Slice(frame.Data.Memory, begun ? slices.Last : null);
        var first = begun ? slices.First : last;
        slices = (first, last);
        if (last.RunningIndex + last.Memory.Length > int.MaxValue)
            throw new ArgumentException("A message is larger than 2 GiB.");
        if (!frame.Last)
            return null;

        _unfinished.Remove(frame.Call);
        return parser.ParseFrom(new ReadOnlySequence<byte>(first, 0, last, last.Memory.Length));
    }

    /// <summary>Drops the start of a call's message, and says whether there was one.</summary>
    public bool Abandon(long call) => _unfinished.Remove(call);

    private sealed class Slice : ReadOnlySequenceSegment<byte>
    {
        public Slice(ReadOnlyMemory<byte> data, Slice? previous)
        {
            Memory = data;
            if (previous is not null)
                (RunningIndex, previous.Next) = (previous.RunningIndex + previous.Memory.Length, this);
        }
    }
}
