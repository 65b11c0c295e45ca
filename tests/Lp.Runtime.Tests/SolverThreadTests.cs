using Lp.Workers;

namespace Lp.Runtime.Tests;

public sealed class SolverThreadTests
{
    private static readonly Model Any = Given.Model("Minimize\n cost: x\nEnd");

    [Fact]
    public async Task Items_run_once_each_on_all_the_dedicated_threads_and_the_caller_goes_on_elsewhere()
    {
        using var threads = new SolverThreads(3);
        using var together = new Barrier(3);
        var runs = new int[10_000];
        var solvers = new Thread[3];

        await threads.ForEachAsync(runs.Length, Item, Given.Token);

        Assert.All(runs, count => Assert.Equal(1, count));
        Assert.DoesNotContain(solvers, thread => thread.IsThreadPoolThread || thread == Thread.CurrentThread);

        void Item(int index)
        {
            Interlocked.Increment(ref runs[index]);
            if (index >= solvers.Length)
                return;
            solvers[index] = Thread.CurrentThread;
            together.SignalAndWait(Given.Token);
        }
    }

    [Fact]
    public async Task A_batch_neither_waits_for_a_busy_thread_nor_needs_one_to_be_cancelled()
    {
        using var threads = new SolverThreads(2);
        using var release = new ManualResetEventSlim();
        using var cancel = new CancellationTokenSource();
        var first = threads.ForEachAsync(1, _ => release.Wait(Given.Token), Given.Token);
        await threads.ForEachAsync(100, _ => { }, Given.Token);
        var second = threads.ForEachAsync(1, _ => release.Wait(Given.Token), Given.Token);

        var queued = threads.ForEachAsync(5, _ => Assert.Fail("It was cancelled."), cancel.Token);
        await cancel.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => queued);
        release.Set();
        await Task.WhenAll(first, second);
    }

    [Fact]
    public async Task A_plugin_that_throws_is_named_and_its_thread_lives_on()
    {
        using var runtime = new Scripted((_, _) => throw new OperationCanceledException("unasked")).Start(threads: 1);
        await using var job = runtime.OpenJob();

        for (var attempt = 0; attempt < 2; attempt++)
        {
            var error = await Assert.ThrowsAsync<WorkerException>(() => job.SolveAsync(Any, Scripted.Choice, null, Given.Token));
            Assert.Contains("'scripted' failed: unasked", error.Message);
        }
    }

    [Theory]
    [InlineData("call", typeof(OperationCanceledException))]
    [InlineData("job", typeof(OperationCanceledException))]
    [InlineData("worker", typeof(WorkerException))]
    public async Task A_running_solve_ends_with_its(string owner, Type expected)
    {
        using var running = new SemaphoreSlim(0);
        using var cancel = new CancellationTokenSource();
        using var runtime = new Scripted((_, context) =>
        {
            running.Release();
            context.Cancellation.WaitHandle.WaitOne();
            return new() { Status = SolveStatus.Cancelled };
        }).Start();
        await using var job = runtime.OpenJob();
        var solve = job.SolveAsync(Any, Scripted.Choice, null, cancel.Token);
        await running.WaitAsync(Given.Token);

        await (owner switch
        {
            "call" => cancel.CancelAsync(),
            "job" => job.DisposeAsync().AsTask(),
            _ => Task.Run(runtime.Dispose, Given.Token),
        });

        await Assert.ThrowsAsync(expected, () => solve);
    }
}
