namespace Lp.Runtime;

/// <summary>
/// Items that threads share by each taking the next. The batch ends when every item has been done or given up, so it never waits
/// for a thread that is busy elsewhere. The first failure gives up all items that nobody has taken.
/// </summary>
internal sealed class Batch(int count, Action<int> body, CancellationToken cancellation)
{
    // Whoever awaits the batch goes on elsewhere, and leaves the solver thread free.
    private readonly TaskCompletionSource _completion = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _taken;
    private int _settled;
    private Exception? _failure;

    public Task Completion => _completion.Task;

    /// <summary>Does items until none is left.</summary>
    public void Help()
    {
        var done = 0;
        try
        {
            for (int index; (index = Interlocked.Increment(ref _taken) - 1) < count;)
            {
                done++;
                cancellation.ThrowIfCancellationRequested();
                body(index);
            }
        }
        catch (Exception error)
        {
            GiveUp(error);
        }

        Settle(done);
    }

    public void Cancel(CancellationToken token) => GiveUp(new OperationCanceledException(token));

    private void GiveUp(Exception error)
    {
        Interlocked.CompareExchange(ref _failure, error, null);
        Settle(count - Interlocked.Exchange(ref _taken, count));
    }

    private void Settle(int items)
    {
        if (items <= 0 || Interlocked.Add(ref _settled, items) < count)
            return;
        if (Volatile.Read(ref _failure) is { } failure)
            _completion.SetException(failure);
        else
            _completion.SetResult();
    }
}
