using Google.Protobuf;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Lp.Protocol;

namespace Lp.Hosting;

/// <summary>Answers bytes that are not protobuf with INVALID_ARGUMENT in every two-way stream, such as that of reflection.</summary>
internal sealed class MalformedStreams : Interceptor
{
    public override async Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation)
    {
        try
        {
            await continuation(requestStream, responseStream, context);
        }
        catch (InvalidProtocolBufferException error)
        {
            throw Errors.Malformed($"Malformed message: {error.Message}");
        }
    }
}
