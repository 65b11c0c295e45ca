using Google.Protobuf;
using V1 = Lp.Protocol.V1;

namespace Lp.Coordinator.Uploads;

/// <summary>Protobuf passes over fields from a later version. In an upload they may be part of the problem, which would be lost.</summary>
internal static class UnknownFields
{
    private static readonly MessageParser<V1.SubmitRequest> OnlyKnown = V1.SubmitRequest.Parser.WithDiscardUnknownFields(true);

    /// <exception cref="InputException">The part has one, at any depth.</exception>
    public static void Refuse(V1.SubmitRequest part)
    {
        // The library keeps them but does not show them, so they are found by the room that they take.
        var bytes = part.ToByteArray();
        if (OnlyKnown.ParseFrom(bytes).CalculateSize() != bytes.Length)
            throw new InputException("The upload has a field that this coordinator's version does not know. Use a later coordinator.");
    }
}
