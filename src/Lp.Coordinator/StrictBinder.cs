using Google.Protobuf;
using Grpc.Core;
using Lp.Protocol;

namespace Lp.Coordinator;

/// <summary>
/// Answers a request that is not protobuf with INVALID_ARGUMENT, where gRPC would say UNKNOWN and log a stack trace.
/// An interceptor cannot do this, since a single request is parsed before interceptors run.
/// </summary>
internal sealed class StrictBinder(ServiceBinderBase inner) : ServiceBinderBase
{
    public override void AddMethod<TIn, TOut>(Method<TIn, TOut> method, UnaryServerMethod<TIn, TOut>? handler) =>
        inner.AddMethod(Strict(method), handler);

    public override void AddMethod<TIn, TOut>(Method<TIn, TOut> method, ClientStreamingServerMethod<TIn, TOut>? handler) =>
        inner.AddMethod(Strict(method), handler);

    public override void AddMethod<TIn, TOut>(Method<TIn, TOut> method, ServerStreamingServerMethod<TIn, TOut>? handler) =>
        inner.AddMethod(Strict(method), handler);

    private static Method<TIn, TOut> Strict<TIn, TOut>(Method<TIn, TOut> method)
    {
        var requests = Marshallers.Create(method.RequestMarshaller.ContextualSerializer, context =>
        {
            try
            {
                return method.RequestMarshaller.ContextualDeserializer(context);
            }
            catch (InvalidProtocolBufferException error)
            {
                throw Errors.Malformed($"Malformed message: {error.Message}");
            }
        });
        return new(method.Type, method.ServiceName, method.Name, requests, method.ResponseMarshaller);
    }
}
