using Lp.Engine.Tracing;
using Lp.Plugins;
using Lp.Workers;

namespace Lp.Engine.Rounds;

/// <summary>
/// The workers that one solve can use. It is the only place that learns of a worker's arrival or loss, tells the observer, and waits
/// when none is left. It is mustered between calls, by one caller at a time.
/// </summary>
internal sealed class Crew(IFleet fleet, SolveWatch watch, TimeProvider clock) : IAsyncDisposable
{
    /// <summary>Work is cut for at least this many threads if workers may join, so that there is some to give them.</summary>
    private const int ThreadsToGrowInto = 8;

    /// <summary>How long workers that cannot be reached get to turn up with an algorithm that the others lack.</summary>
    private static readonly TimeSpan Doubt = TimeSpan.FromSeconds(15);

    private readonly Dictionary<IWorker, Member> _members = [];
    private readonly HashSet<string> _offered = [];
    private readonly Dictionary<string, Member[]> _able = [];
    private FleetView? _view;
    private WorkerLostException? _lastLoss;

    /// <summary>Whether workers may join.</summary>
    public bool IsElastic => fleet.View.Changed is not null;

    /// <summary>The workers that the last muster found.</summary>
    public int Count => _members.Count;

    /// <summary>The number of solver threads to cut the work for.</summary>
    public int Threads => Math.Max(IsElastic ? ThreadsToGrowInto : 1, fleet.View.Workers.Sum(worker => worker.Threads));

    /// <summary>The live workers that have an algorithm, once there is one. It is the same array while nothing changes.</summary>
    /// <exception cref="InputException">There are workers, but none has had the algorithm.</exception>
    /// <exception cref="WorkerException">None is left, and none can join.</exception>
    public async ValueTask<Member[]> MusterAsync(string algorithm, CancellationToken cancellation)
    {
        var (said, doubt) = (default(string), default(Task));
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            var view = fleet.View;
            if (await DismissLostAsync().ConfigureAwait(false) || !ReferenceEquals(view, _view))
                _able.Clear();
            if (!_able.TryGetValue(algorithm, out var able))
                _able[algorithm] = able = Enrol(view, algorithm);
            _view = view;
            if (able.Length > 0)
                return able;

            // An algorithm that has been seen is no slip of the user's: its workers are only away.
            var isUnknown = _members.Count > 0 && !_offered.Contains(algorithm);
            doubt = isUnknown ? doubt ?? Task.Delay(Doubt, clock, CancellationToken.None) : null;
            if (doubt is not null && (doubt.IsCompleted || view is { IsComplete: true, Trouble: "" }))
                throw Unknown(algorithm, view);
            if (view.Changed is null)
            {
                throw new WorkerException(
                    _lastLoss is null ? "There is no worker to solve on." : $"No worker is left. {_lastLoss.Message}");
            }

            var news = $"Waiting for a worker with the algorithm '{algorithm}'. {view.Trouble}".TrimEnd();
            if (news != said)
                watch.Observer?.Noted(news);
            said = news;
            await Task.WhenAny(view.Changed, doubt ?? view.Changed).WaitAsync(cancellation).ConfigureAwait(false);
        }
    }

    /// <summary>Whether the workers say that an algorithm has a capability.</summary>
    public bool Offers(string algorithm, AlgorithmCapabilities capability) =>
        fleet.View.Describe(algorithm) is { } known && known.Capabilities.HasFlag(capability);

    public async ValueTask DisposeAsync()
    {
        foreach (var member in _members.Values)
            await member.EndIsolationAsync().ConfigureAwait(false);
    }

    /// <summary>Reports and forgets the holds that have ended, and says whether a worker went with one.</summary>
    private async ValueTask<bool> DismissLostAsync()
    {
        var before = _members.Count;
        foreach (var (worker, member) in _members)
        {
            if (member.Loss is { } loss)
            {
                _lastLoss = loss;
                watch.Observer?.Warned(loss.Message);
                _members.Remove(worker);
            }
            else if (member.IsolatedLoss is not { } isolated)
            {
                continue;
            }
            else if (isolated.Kind == LossKind.Crashed)
            {
                watch.Observer?.Warned(isolated.Message);
            }

            await member.EndIsolationAsync().ConfigureAwait(false);
        }

        return _members.Count < before;
    }

    private Member[] Enrol(FleetView view, string algorithm)
    {
        foreach (var worker in view.Workers.Where(worker => !_members.ContainsKey(worker)))
        {
            _offered.UnionWith(worker.Algorithms ?? [algorithm]);
            if (worker.Loss is { } loss)
                _lastLoss ??= loss;
            else if (_members.TryAdd(worker, new Member(new TracedWorker(worker, watch))) && _view is not null)
                watch.Observer?.Noted($"Worker {worker.Name} joined.");
        }

        return [.. view.Workers.Select(_members.GetValueOrDefault).OfType<Member>().Where(member => member.Offers(algorithm))];
    }

    private InputException Unknown(string algorithm, FleetView view)
    {
        var known = _offered.Count == 0
            ? "No plugins were found; the built-in ones belong in the folder 'plugins' beside the program."
            : $"The algorithms are: {string.Join(", ", _offered.Order(StringComparer.Ordinal))}.";
        return new($"Unknown algorithm '{algorithm}'.{Spelling.Hint(algorithm, _offered)} {known} {view.Trouble}".TrimEnd());
    }
}
