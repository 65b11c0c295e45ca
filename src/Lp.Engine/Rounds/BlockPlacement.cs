using Lp.Workers;

namespace Lp.Engine.Rounds;

/// <summary>
/// Knows which worker holds each block, and turns a request to all blocks into one message a worker.
/// Nothing else in the engine depends on where a block is.
/// </summary>
internal sealed class BlockPlacement
{
    private readonly int _blockCount;
    private readonly (IWorker Worker, int[] Blocks)[] _shares;

    /// <summary>Deals the blocks, heaviest first, each to the worker that would then have the least work for each thread.</summary>
    public BlockPlacement(IReadOnlyList<IWorker> workers, IReadOnlyList<double> work)
    {
        var loads = new double[workers.Count];
        var owners = new int[work.Count];
        foreach (var block in Enumerable.Range(0, work.Count).OrderByDescending(block => work[block]))
        {
            owners[block] = Enumerable.Range(0, workers.Count).MinBy(w => (loads[w] + work[block]) / Math.Max(1, workers[w].Threads));
            loads[owners[block]] += work[block];
        }

        _blockCount = work.Count;
        var shares = Enumerable.Range(0, work.Count).GroupBy(block => owners[block]);
        _shares = [.. shares.Select(share => (workers[share.Key], share.ToArray()))];
        MasterWorker = workers[Enumerable.Range(0, workers.Count).MinBy(w => loads[w])];
    }

    /// <summary>The worker for the master's session.</summary>
    public IWorker MasterWorker { get; }

    /// <summary>Calls every worker at once with the numbers of its blocks, each from a thread of its own.</summary>
    public Task SendAsync(Func<IWorker, int[], Task> send) =>
        Task.WhenAll(_shares.Select(share => Task.Run(() => send(share.Worker, share.Blocks))));

    /// <summary>Asks every worker at once about its blocks, and returns the answers by block number.</summary>
    public async Task<T[]> AskAsync<T>(Func<IWorker, int[], Task<IReadOnlyList<T>>> ask)
    {
        var answers = new T[_blockCount];
        await Task.WhenAll(_shares.Select(async share =>
        {
            var batch = await ask(share.Worker, share.Blocks).ConfigureAwait(false);
            if (batch.Count != share.Blocks.Length)
                throw new WorkerException($"Worker {share.Worker.Name} answered for {batch.Count} of {share.Blocks.Length} blocks.");
            for (var k = 0; k < batch.Count; k++)
                answers[share.Blocks[k]] = batch[k];
        })).ConfigureAwait(false);
        return answers;
    }
}
