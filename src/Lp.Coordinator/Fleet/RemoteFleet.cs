using Lp.Protocol;
using Lp.Workers;

namespace Lp.Coordinator;

/// <summary>
/// One job's holds on worker servers. Each name is resolved again and again, and each address has a loop that connects, waits for the
/// stream to end, and connects again. An address that leaves its name is no longer tried, but keeps a hold that works.
/// </summary>
internal sealed class RemoteFleet : IFleet
{
    private const int TroublesShown = 3;

    private static readonly TimeSpan RetryInterval = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan ResolveInterval = TimeSpan.FromSeconds(2);

    /// <summary>How long a job's start waits for the slowest worker. One that is later still takes a share.</summary>
    private static readonly TimeSpan StartGrace = TimeSpan.FromSeconds(1);

    private readonly Func<WorkerAddress, CancellationToken, Task<GrpcWorker>> _connect;
    private readonly int _turn;
    private readonly Lock _gate = new();
    private readonly CancellationTokenSource _closing = new();
    private readonly TaskCompletionSource _complete = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly (WorkerAddress[]? Addresses, string? Trouble)[] _found;
    private readonly SortedDictionary<string, Link> _links = new(StringComparer.Ordinal);
    private readonly Task _resolving;
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile FleetView _view;

    /// <param name="names">The workers.</param>
    /// <param name="connect">Opens a hold, or throws <see cref="WorkerException"/>.</param>
    /// <param name="turn">How far the list is rotated, so that jobs that need one worker do not all take the same.</param>
    public RemoteFleet(IReadOnlyList<WorkerNames> names, Func<WorkerAddress, CancellationToken, Task<GrpcWorker>> connect, int turn = 0)
    {
        (_connect, _turn, _found) = (connect, turn & int.MaxValue, new (WorkerAddress[]?, string?)[names.Count]);
        _view = new([]) { Changed = _changed.Task, IsComplete = false };
        Started = Task.WhenAny(_complete.Task, Task.Delay(StartGrace));
        _resolving = Task.WhenAll(names.Select((name, k) => Task.Run(() => ResolveAsync(name, k))));
    }

    public Task Started { get; }

    public FleetView View => _view;

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();
        await _resolving.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Task keeping;
        lock (_gate)
            keeping = Task.WhenAll(_links.Values.Select(link => link.Keeping));
        await keeping.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task ResolveAsync(WorkerNames name, int place)
    {
        while (true)
        {
            var (addresses, trouble) = await name.FindAsync(_closing.Token);
            Change(() =>
            {
                _found[place] = (addresses, trouble);
                foreach (var address in addresses.Where(address => !_links.ContainsKey(address.ToString())))
                {
                    var link = _links[address.ToString()] = new Link();
                    link.Keeping = Task.Run(() => KeepAsync(address, link));
                }
            });
            if (!name.MayChange)
                return;
            await Task.Delay(ResolveInterval, _closing.Token);
        }
    }

    private async Task KeepAsync(WorkerAddress address, Link link)
    {
        do
        {
            try
            {
                await using var worker = await _connect(address, _closing.Token);
                Change(() => (link.Worker, link.Trouble) = (worker, null));
                await worker.Ended.WaitAsync(_closing.Token);
                Change(() => (link.Worker, link.Trouble) = (null, worker.Loss!.Message));
            }
            catch (Exception error) when (error is WorkerException or InputException)
            {
                Change(() => link.Trouble = error.Message);
            }

            await Task.Delay(RetryInterval, _closing.Token);
        }
        while (!ForgetIfUnnamed(address));
    }

    private bool ForgetIfUnnamed(WorkerAddress address)
    {
        var isGone = false;
        Change(() => isGone = !_found.Any(name => name.Addresses?.Contains(address) == true) && _links.Remove(address.ToString()));
        return isGone;
    }

    /// <summary>Makes a change under the lock, and publishes a new view if a job would see a difference.</summary>
    private void Change(Action change)
    {
        lock (_gate)
        {
            change();
            IWorker[] live = [.. _links.Values.Select(link => link.Worker).OfType<IWorker>()];
            var first = _turn % Math.Max(1, live.Length);
            IWorker[] workers = [.. live[first..], .. live[..first]];
            var isComplete = _found.All(name => name.Addresses is not null)
                && _links.Values.All(link => link.Worker is not null || link.Trouble is not null);
            var troubles = _found.Select(name => name.Trouble).Concat(_links.Values.Select(link => link.Trouble)).OfType<string>();
            var trouble = string.Join(' ', troubles.Take(TroublesShown));
            if (workers.SequenceEqual(_view.Workers) && (isComplete, trouble) == (_view.IsComplete, _view.Trouble))
                return;

            var old = _changed;
            _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
            _view = new(workers) { Changed = _changed.Task, IsComplete = isComplete, Trouble = trouble };
            old.SetResult();
            if (isComplete)
                _complete.TrySetResult();
        }
    }

    /// <summary>One address: its hold or why there is none, and the loop that keeps it.</summary>
    private sealed class Link
    {
        public GrpcWorker? Worker { get; set; }

        public string? Trouble { get; set; }

        public Task Keeping { get; set; } = Task.CompletedTask;
    }
}
