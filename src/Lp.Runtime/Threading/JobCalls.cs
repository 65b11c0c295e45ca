using Lp.Workers;

namespace Lp.Runtime;

/// <summary>One job's calls to the solver threads. Closing the job stops them, and waits until no thread is in its plugins.</summary>
internal sealed class JobCalls(SolverThreads threads, CancellationToken workerStopping) : IAsyncDisposable
{
    private readonly CancellationTokenSource _closing = new();
    private readonly TaskCompletionSource _drained = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>The running calls, and one more while the job is open.</summary>
    private int _holds = 1;
    private int _closed;

    /// <summary>Runs items on the solver threads, and blames an item's exception on its plugin.</summary>
    public async Task RunAsync(int count, Func<int, Plugin> pluginOf, Action<int, CancellationToken> body, CancellationToken cancellation)
    {
        using var linked = CancellationTokenSource.CreateLinkedTokenSource(cancellation, _closing.Token, workerStopping);
        var token = linked.Token;
        var recording = CallTrace.Current is { } trace ? new Recording(trace) : null;
        Interlocked.Increment(ref _holds);
        try
        {
            await threads.ForEachAsync(count, RunItem, token).ConfigureAwait(false);
        }
        catch (Exception error) when (error is OperationCanceledException or ObjectDisposedException)
        {
            cancellation.ThrowIfCancellationRequested();
            if (workerStopping.IsCancellationRequested)
                throw new WorkerException("The worker was stopped.", error);
            throw;
        }
        finally
        {
            Release();
            if (recording is not null)
                await recording.CloseAsync().ConfigureAwait(false);
        }

        void RunItem(int index)
        {
            recording?.Enter();
            try
            {
                body(index, token);
            }
            catch (Exception error) when (Plugin.IsFault(error, token))
            {
                throw pluginOf(index).Blame(error);
            }
            finally
            {
                recording?.Leave();
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _closed, 1) == 0)
        {
            _closing.Cancel();
            Release();
        }

        await _drained.Task.ConfigureAwait(false);
    }

    private void Release()
    {
        if (Interlocked.Decrement(ref _holds) == 0)
            _drained.TrySetResult();
    }
}
