using Lp.Workers;

namespace Lp.Engine.Rounds;

/// <summary>
/// Keeps every block on a live worker, and turns a request to all blocks into one message a worker. Blocks that a loss leaves unanswered
/// are loaded elsewhere and asked again, so a method never sees it. Nothing else in the engine depends on where a block is.
/// </summary>
internal sealed class BlockPlacement
{
    private readonly SolveRun _run;
    private readonly Func<IWorker, int[], CancellationToken, Task> _load;
    private readonly Func<int, string> _describe;
    private readonly BlockTimes _times;
    private readonly BlockDeal _deal;
    private readonly Seat[] _seats;
    private Member[] _members = [];
    private bool _hasNewcomer;
    private int _roundsToWeigh;
    private Share[]? _shares;

    /// <param name="run">The solve.</param>
    /// <param name="sizes">The first guess at each block's work.</param>
    /// <param name="load">Sends the listed blocks to a worker.</param>
    /// <param name="describe">A block, as a message names it.</param>
    public BlockPlacement(
        SolveRun run, IReadOnlyList<double> sizes, Func<IWorker, int[], CancellationToken, Task> load, Func<int, string> describe)
    {
        (_run, _load, _describe, _seats) = (run, load, describe, new Seat[sizes.Count]);
        _times = new BlockTimes(sizes);
        _deal = new BlockDeal(_times);
    }

    /// <summary>The plugin that a worker must have to hold blocks.</summary>
    public string Algorithm { get => field ?? _run.Algorithm.Name; init; }

    private IEnumerable<int> AllBlocks => Enumerable.Range(0, _seats.Length);

    /// <summary>The worker for a master's session.</summary>
    public Member LeastLoaded(Member[] members) => _deal.LeastLoaded(members);

    /// <summary>Sends every block to a worker.</summary>
    public Task LoadAsync(CancellationToken cancellation) => ExchangeAsync(null, cancellation);

    /// <summary>Asks every worker at once about its blocks, and returns the answers by block number.</summary>
    /// <param name="ask">Gets one answer for each of the listed blocks. It is repeated for those whose worker is lost.</param>
    /// <param name="pivots">The pivots that a block's answer took, for each time that its size counts a matrix.</param>
    /// <param name="cancellation">Stops the calls, and any wait for a worker.</param>
    /// <exception cref="WorkerException">A plugin failed, a block keeps killing workers, or no worker is left.</exception>
    public async Task<T[]> AskAsync<T>(
        Func<IWorker, int[], Task<IReadOnlyList<T>>> ask, Func<int, T, double> pivots, CancellationToken cancellation)
    {
        var answers = new T[_seats.Length];
        var visits = await ExchangeAsync(CollectAsync, cancellation).ConfigureAwait(false);
        if (visits.Length > 0 && (_members.Length > 1 || _run.Crew.IsElastic) && Array.TrueForAll(visits, visit => visit.IsWarm))
            _roundsToWeigh = _times.AddRound(visits, block => pivots(block, answers[block]));
        return answers;

        async Task CollectAsync(IWorker worker, int[] blocks)
        {
            var batch = await ask(worker, blocks).ConfigureAwait(false);
            if (batch.Count != blocks.Length)
                throw new WorkerException($"Worker {worker.Name} answered for {batch.Count} of {blocks.Length} blocks.");
            for (var k = 0; k < batch.Count; k++)
                answers[blocks[k]] = batch[k];
        }
    }

    /// <summary>
    /// Visits the workers until every block is loaded and has answered. Returns the visits, unless one had to be repeated.
    /// </summary>
    private async Task<Visit[]> ExchangeAsync(Func<IWorker, int[], Task>? ask, CancellationToken cancellation)
    {
        for (int[]? unanswered = null; ;)
        {
            Follow(await _run.Crew.MusterAsync(Algorithm, cancellation).ConfigureAwait(false));
            if (unanswered is null)
                await EvenOutAsync(cancellation).ConfigureAwait(false);

            var shares = unanswered is null ? _shares ??= SharesOf(AllBlocks) : SharesOf(unanswered);
            var visits = await Task.WhenAll(shares.Select(share => VisitAsync(share, ask, cancellation))).ConfigureAwait(false);
            if (Array.TrueForAll(visits, visit => visit.Unanswered.Length == 0))
                return unanswered is null ? visits : [];
            (unanswered, _shares) = ([.. visits.SelectMany(visit => visit.Unanswered)], null);
        }
    }

    /// <summary>Takes in a change of workers, and finds new ones for the blocks of those that are gone.</summary>
    private void Follow(Member[] members)
    {
        if (members == _members)
            return;
        for (var block = 0; block < _seats.Length; block++)
            _seats[block].Suspicion.WasOn(_seats[block].Hold is null ? null : _deal.OwnerOf(block));
        _deal.Adopt(members);
        _hasNewcomer |= _members.Length > 0 && members.Except(_members).Any();
        (_members, _shares) = (members, null);
    }

    /// <summary>Moves blocks to a worker that has joined or is quicker, and frees them where they were.</summary>
    private async ValueTask EvenOutAsync(CancellationToken cancellation)
    {
        var (mustShare, rounds) = (_hasNewcomer, _roundsToWeigh);
        (_hasNewcomer, _roundsToWeigh) = (false, 0);
        if (_members.Length == 1 || (!mustShare && rounds == 0))
            return;

        Member?[] before = [.. AllBlocks.Select(_deal.OwnerOf)];
        if (mustShare)
            _deal.Share(_members);
        else if (!_deal.Balance(_members, rounds))
            return;

        _shares = null;
        var moved = AllBlocks.Where(block => _deal.OwnerOf(block) != before[block] && _seats[block].Hold is not null);
        await Task.WhenAll(moved.GroupBy(block => _seats[block].Hold!).Select(ReleaseAsync)).ConfigureAwait(false);

        async Task ReleaseAsync(IGrouping<IWorker, int> blocks)
        {
            foreach (var block in blocks)
                _seats[block].Hold = null;
            try
            {
                await blocks.Key.ReleaseAsync([.. blocks], cancellation).ConfigureAwait(false);
            }
            catch (WorkerLostException)
            {
                // The blocks went with the hold.
            }
        }
    }

    private Share[] SharesOf(IEnumerable<int> blocks) =>
    [
        .. blocks.GroupBy(block => (Owner: _deal.OwnerOf(block)!, _seats[block].Suspicion.IsIsolated))
            .Select(share => new Share(share.Key.Owner, share.Key.IsIsolated, [.. share])),
    ];

    /// <summary>Loads and asks one share. Visits overlap, and each touches only its own blocks' entries.</summary>
    private async Task<Visit> VisitAsync(Share share, Func<IWorker, int[], Task>? ask, CancellationToken cancellation)
    {
        var hold = await share.Member.HoldAsync(share.IsIsolated, cancellation).ConfigureAwait(false);
        var (batches, start, isWarm) = (BatchesOf(share.Blocks), _run.Elapsed, true);
        for (var k = 0; k < batches.Length; k++)
        {
            try
            {
                isWarm &= await CallAsync(hold, batches[k], ask, cancellation).ConfigureAwait(false);
            }
            catch (WorkerLostException loss)
            {
                foreach (var block in batches[k])
                {
                    if (_seats[block].Suspicion.Interrupted(loss))
                        throw Suspicion.Verdict(_describe(block), Algorithm, loss);
                }

                return new Visit(share.Member, share.Blocks, 0, false, [.. batches[k..].SelectMany(batch => batch)]);
            }
        }

        return new Visit(share.Member, share.Blocks, (_run.Elapsed - start).TotalSeconds, isWarm, []);
    }

    /// <summary>One batch of all the blocks, but for those that must go alone.</summary>
    private int[][] BatchesOf(int[] blocks) => Array.Exists(blocks, block => _seats[block].Suspicion.GoesAlone)
        ? [.. blocks.GroupBy(block => _seats[block].Suspicion.GoesAlone ? block : -1).Select(batch => batch.ToArray())]
        : [blocks];

    /// <summary>Loads the blocks that a hold lacks, asks about all, and says whether all were warm.</summary>
    private async Task<bool> CallAsync(IWorker hold, int[] blocks, Func<IWorker, int[], Task>? ask, CancellationToken cancellation)
    {
        var start = _run.Elapsed;
        if (Array.FindAll(blocks, block => _seats[block].Hold != hold) is { Length: > 0 } absent)
        {
            // Cutting blocks out of the model takes time, so each worker's are cut on a thread of their own.
            await Task.Run(() => _load(hold, absent, cancellation), cancellation).ConfigureAwait(false);
            foreach (var block in absent)
                (_seats[block].Hold, _seats[block].IsWarm) = (hold, false);
            _times.AddCold(absent, (_run.Elapsed - start).TotalSeconds, isLoad: true);
            start = _run.Elapsed;
        }

        if (ask is null)
            return false;

        var cold = Array.FindAll(blocks, block => !_seats[block].IsWarm);
        await ask(hold, blocks).ConfigureAwait(false);
        _times.AddCold(cold, (_run.Elapsed - start).TotalSeconds, isLoad: false);
        foreach (var block in blocks)
        {
            _seats[block].IsWarm = true;
            _seats[block].Suspicion.Answered();
        }

        return cold.Length == 0;
    }

    /// <summary>The blocks that one hold is asked about.</summary>
    private sealed record Share(Member Member, bool IsIsolated, int[] Blocks);

    /// <summary>Where a block was last loaded, whether it has been solved there, and what is held against it.</summary>
    private struct Seat
    {
        public IWorker? Hold;
        public bool IsWarm;
        public Suspicion Suspicion;
    }
}
