using Lp.Protocol;
using Lp.Workers;
using Microsoft.Extensions.Logging;
using V1 = Lp.Protocol.V1;

namespace Lp.Worker;

/// <summary>
/// The calls on one job's stream. It starts each when its last frame arrives, and sends its one reply.
/// Only the stream's reader uses it, so it needs no lock. Disposing it stops the calls and waits for them.
/// </summary>
internal sealed class RunningCalls(IWorker job, FrameWriter writer, ILogger log) : IAsyncDisposable
{
    private readonly FrameAssembler<V1.WorkerRequest> _requests = new(V1.WorkerRequest.Parser);
    private readonly Dictionary<long, (Task Answered, CancellationTokenSource Stop)> _calls = [];
    private volatile bool _closed;

    /// <exception cref="ArgumentException">The frame completes a malformed request.</exception>
    public void Receive(V1.Frame frame)
    {
        if (!frame.Cancel)
        {
            if (_requests.Add(frame) is { } request)
                Start(frame.Call, Traced(frame.Call, request));
        }
        else if (_requests.Abandon(frame.Call))
        {
            Start(frame.Call, (_, _) => Task.FromResult(Cancelled()));
        }
        else if (_calls.TryGetValue(frame.Call, out var call))
        {
            call.Stop.Cancel();
        }
    }

    public async ValueTask DisposeAsync()
    {
        _closed = true;
        foreach (var (_, stop) in _calls.Values)
            await stop.CancelAsync();
        await Task.WhenAll(_calls.Values.Select(call => call.Answered));
        ForgetAnswered();
    }

    private static V1.WorkerReply Failure(V1.FailureKind kind, string message) =>
        new() { Failure = new() { Kind = kind, Message = message } };

    private static V1.WorkerReply Cancelled() => Failure(V1.FailureKind.Cancelled, "The call was cancelled.");

    /// <summary>A request's work, under the caller's span and with the journal that it asks for.</summary>
    private Func<IWorker, CancellationToken, Task<V1.WorkerReply>> Traced(long number, V1.WorkerRequest request)
    {
        var (work, kind, parent) = (WorkerCalls.Decode(request), request.CallCase, request.Traceparent);
        var level = (JournalLevel)Math.Clamp((int)request.JournalLevel, (int)JournalLevel.None, (int)JournalLevel.Pivots);
        return level == JournalLevel.None && parent.Length == 0 ? work : async (worker, stop) =>
        {
            using var span = TraceSpan.Serve($"worker {kind}", parent);
            CallTrace.Current = level == JournalLevel.None ? null : new CallTrace(level, records => SendAsync(number, records));
            return await work(worker, stop);
        };
    }

    // If the stream has ended, the reader stops the call.
    private async Task SendAsync(long number, ReadOnlyMemory<byte> records)
    {
        if (!_closed)
            await writer.SendRecordsAsync(number, records).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private void Start(long number, Func<IWorker, CancellationToken, Task<V1.WorkerReply>> work)
    {
        ForgetAnswered();
        if (_calls.ContainsKey(number))
            throw new ArgumentException($"Call {number} is already running.");
        var stop = new CancellationTokenSource();
        _calls.Add(number, (AnswerAsync(number, work, stop.Token), stop));
    }

    private void ForgetAnswered()
    {
        foreach (var (number, call) in _calls)
        {
            if (call.Answered.IsCompleted && _calls.Remove(number))
                call.Stop.Dispose();
        }
    }

    private async Task AnswerAsync(long number, Func<IWorker, CancellationToken, Task<V1.WorkerReply>> work, CancellationToken stop)
    {
        V1.WorkerReply reply;
        try
        {
            reply = await work(job, stop);
        }
        catch (Exception error)
        {
            reply = error is OperationCanceledException && stop.IsCancellationRequested ? Cancelled() : Explain(error);
        }

        if (_closed)
            return;

        try
        {
            await writer.SendAsync(number, reply, CancellationToken.None);
        }
        catch (Exception error)
        {
            // If the stream has ended, this fails too and the reader cleans up. Otherwise the caller must not be left waiting.
            var failure = Failure(V1.FailureKind.Worker, $"The reply could not be sent: {error.Message}");
            await writer.SendAsync(number, failure, CancellationToken.None).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private V1.WorkerReply Explain(Exception error)
    {
        if (error is InputException)
            return Failure(V1.FailureKind.Input, error.Message);

        if (error is WorkerException)
            log.CallFailed(error.Message);
        else
            log.CallCrashed(error);
        return Failure(V1.FailureKind.Worker, error.Message);
    }
}
