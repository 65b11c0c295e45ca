using System.Globalization;
using System.Text;
using Grpc.Core;

namespace Lp.Protocol;

/// <summary>Errors as gRPC statuses.</summary>
internal static class Errors
{
    public const string ShuttingDown = "It is shutting down.";

    private const string FileKey = "lp-file-bin";
    private const string LineKey = "lp-line";

    // A status travels in a header, escaped at up to nine bytes a character, and may quote any amount of the user's text.
    private const int LongestText = 1500;

    public static RpcException Status(StatusCode code, string message) => new(new Status(code, Shorten(message)));

    public static RpcException Malformed(string message) => Status(StatusCode.InvalidArgument, message);

    public static RpcException ToWire(this InputException error)
    {
        var trailers = new Metadata();
        if (error.File is { Length: <= LongestText } file)
            trailers.Add(FileKey, Encoding.UTF8.GetBytes(file));
        if (error.Line is { } line)
            trailers.Add(LineKey, line.ToString(CultureInfo.InvariantCulture));
        return new(new Status(StatusCode.InvalidArgument, Shorten(error.Message)), trailers);
    }

    public static InputException ToInputException(this RpcException error)
    {
        var message = error.Status.Detail;
        if (error.Trailers.GetValueBytes(FileKey) is not { } bytes)
            return new(message);

        var file = Encoding.UTF8.GetString(bytes);
        long? line = long.TryParse(error.Trailers.GetValue(LineKey), CultureInfo.InvariantCulture, out var number) ? number : null;
        var place = new InputException(file, line, "").Message;
        return message.StartsWith(place, StringComparison.Ordinal) ? new(file, line, message[place.Length..]) : new(message);
    }

    /// <summary>The cause in a few words, such as "Connection refused", without the chain of exceptions that gRPC lists.</summary>
    public static string Cause(Exception error) => (error switch
    {
        RpcException { Status.DebugException: { } inner } => Cause(inner),
        RpcException rpc => rpc.Status.Detail,
        // A server that stops closes its connections with NO_ERROR, which can overtake the status that it sent on a stream.
        _ when error.GetBaseException() is HttpProtocolException { ErrorCode: 0 } => ShuttingDown,
        _ => error.GetBaseException().Message,
    }).TrimEnd('.');

    public static string Shorten(string text) =>
        text.Length <= LongestText ? text : text[..(char.IsLowSurrogate(text[LongestText]) ? LongestText - 1 : LongestText)] + "...";
}
