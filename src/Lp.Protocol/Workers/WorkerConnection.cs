using System.Collections.Concurrent;
using Grpc.Core;
using Grpc.Net.Client;
using Lp.Workers;

namespace Lp.Protocol;

/// <summary>The caller's end of a job's stream to a worker. It matches replies to calls, and fails them all when it ends.</summary>
internal sealed class WorkerConnection : IAsyncDisposable
{
    /// <summary>Asks the worker to run the stream's calls in a process of their own.</summary>
    public const string IsolatedHeader = "lp-isolated";

    // A cancelled call waits for the worker to stop, so that its session is free for the next call. A frozen worker never does.
    private static readonly TimeSpan CancelGrace = TimeSpan.FromSeconds(2);

    private readonly GrpcChannel _channel;
    private readonly AsyncDuplexStreamingCall<V1.Frame, V1.Frame> _stream;
    private readonly FrameWriter _writer;
    private readonly ConcurrentDictionary<long, Waiter> _waiting = new();
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Task _reading;
    private readonly bool _isIsolated;
    private long _lastCall;
    private bool _hasAnswered;
    private WorkerLostException? _loss;

    public WorkerConnection(WorkerAddress address)
        : this(address.Open(), address.ToString(), isIsolated: false)
    {
    }

    private WorkerConnection(GrpcChannel channel, string name, bool isIsolated)
    {
        (_channel, Name, _isIsolated) = (channel, name, isIsolated);
        _stream = new V1.WorkerService.WorkerServiceClient(_channel.Traced()).Attach(isIsolated ? new() { { IsolatedHeader, "1" } } : null);
        _writer = new(_stream.RequestStream);
        _reading = ReadAsync();
    }

    public string Name { get; }

    public WorkerLostException? Loss => Volatile.Read(ref _loss);

    /// <summary>Completes when there is a <see cref="Loss"/>.</summary>
    public Task Ended => _ended.Task;

    /// <summary>A stream to an isolated process of the same worker. It shares this one's channel, and so its fate.</summary>
    public WorkerConnection Isolate() => new(_channel, Name, isIsolated: true);

    /// <summary>Makes one call, and throws as <see cref="IWorker"/> says when it fails.</summary>
    public async Task<V1.WorkerReply> CallAsync(V1.WorkerRequest request, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var call = Interlocked.Increment(ref _lastCall);
        var waiter = _waiting[call] = new(CallTrace.Current);
        request.Traceparent = TraceSpan.CurrentHeader ?? "";
        request.JournalLevel = (V1.JournalLevel)(waiter.Trace?.Level ?? JournalLevel.None);
        waiter.Trace?.Sent += request.CalculateSize();
        try
        {
            var reply = Loss is null
                ? await ExchangeAsync(call, request, waiter.Task, cancellation).ConfigureAwait(false)
                : null;
            return (reply ?? throw Loss!).Failure switch
            {
                null => reply,
                { Kind: V1.FailureKind.Input } failure => throw new InputException(failure.Message),
                { Kind: V1.FailureKind.Cancelled } when cancellation.IsCancellationRequested =>
                    throw new OperationCanceledException(cancellation),
                var failure => throw new WorkerException($"Worker {Name}: {failure.Message}"),
            };
        }
        finally
        {
            _waiting.TryRemove(call, out _);
        }
    }

    public async ValueTask DisposeAsync()
    {
        _stream.Dispose();
        await _reading.ConfigureAwait(false);
        if (!_isIsolated)
            _channel.Dispose();
    }

    private async Task<V1.WorkerReply?> ExchangeAsync(
        long call, V1.WorkerRequest request, Task<V1.WorkerReply?> reply, CancellationToken cancellation)
    {
        var sending = SendAsync(call, request, cancellation);
        await ((Task)reply.WaitAsync(cancellation)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!reply.IsCompleted)
        {
            _ = CancelAsync(call, sending);
            await ((Task)reply.WaitAsync(CancelGrace, CancellationToken.None)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return reply.IsCompleted ? await reply.ConfigureAwait(false) : throw new OperationCanceledException(cancellation);
    }

    private async Task SendAsync(long call, V1.WorkerRequest request, CancellationToken cancellation)
    {
        try
        {
            await _writer.SendAsync(call, request, cancellation).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            // The stream has nearly always ended, and then the reader knows the real cause.
            await _reading.WaitAsync(CancelGrace, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            End(error);
        }
    }

    private async Task CancelAsync(long call, Task sending)
    {
        await sending.ConfigureAwait(false);
        await _writer.CancelAsync(call).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task ReadAsync()
    {
        var replies = new FrameAssembler<V1.WorkerReply>(V1.WorkerReply.Parser);
        try
        {
            while (await _stream.ResponseStream.MoveNext().ConfigureAwait(false))
            {
                _hasAnswered = true;
                var frame = _stream.ResponseStream.Current;
                var waiter = _waiting.GetValueOrDefault(frame.Call);
                waiter?.Trace?.Received += frame.Data.Length;
                if (!frame.Records.IsEmpty)
                    await (waiter?.Trace?.Receive(frame.Records.Memory) ?? Task.CompletedTask).ConfigureAwait(false);
                else if (replies.Add(frame) is { } reply)
                    waiter?.TrySetResult(reply);
            }

            End(new IOException("It closed the stream."));
        }
        catch (RpcException error) when (error.StatusCode == StatusCode.Unimplemented)
        {
            End(new IOException("The server at that address is not a worker."));
        }
        catch (Exception error)
        {
            End(error);
        }
    }

    private WorkerLostException Explain(Exception end)
    {
        if (_isIsolated && end is RpcException { StatusCode: StatusCode.Aborted, Status.DebugException: null } crash)
            return new(LossKind.Crashed, $"An isolated process of worker {Name} crashed: {Errors.Cause(crash)}.", end);

        var cause = Errors.Cause(end);
        var kind = cause == Errors.ShuttingDown.TrimEnd('.') ? LossKind.Drained : LossKind.Vanished;
        return new(kind, $"Worker {Name} {(_hasAnswered ? "was lost" : "cannot be reached")}: {cause}.", end);
    }

    // A call registers before it reads the loss, so either it sees the end or it is woken here.
    private void End(Exception cause)
    {
        Interlocked.CompareExchange(ref _loss, Explain(cause), null);
        _ended.TrySetResult();
        foreach (var waiter in _waiting.Values)
            waiter.TrySetResult(null);
    }

    /// <summary>A call's reply, which is null if the stream ends first, and where its journal records go.</summary>
    private sealed class Waiter(CallTrace? trace)
        : TaskCompletionSource<V1.WorkerReply?>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public CallTrace? Trace => trace;
    }
}
