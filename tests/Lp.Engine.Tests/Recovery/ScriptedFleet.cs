using Lp.Runtime;
using Lp.Workers;

namespace Lp.Engine.Tests;

/// <summary>A fleet in process whose workers come and go as a script says. It also hears what the solve reports.</summary>
internal sealed class ScriptedFleet : IFleet, ISolveObserver
{
    private static readonly PluginCatalog Catalog = PluginCatalog.Load([], Assert.Fail);

    private readonly Lock _gate = new();
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ScriptedFleet(int workers, string trouble = "")
    {
        View = new([]) { Changed = _changed.Task, Trouble = trouble };
        while (All.Count < workers)
            Join();
    }

    public WorkerRuntime Runtime { get; } = new(Catalog, threads: 1);

    /// <summary>Runs before every call, one at a time.</summary>
    public Action<Call> Script { get; set; } = _ => { };

    /// <summary>Runs when the solve says that it is waiting for a worker.</summary>
    public Action OnWait { get; set; } = () => { };

    public List<MortalWorker> All { get; } = [];

    public List<MortalWorker> Live => All.FindAll(worker => worker.Loss is null);

    public List<string> Messages { get; } = [];

    public int Rounds { get; private set; }

    public Task Started => Task.CompletedTask;

    public FleetView View { get; private set; }

    public MortalWorker Join(string[]? algorithms = null)
    {
        var (worker, old) = (new MortalWorker($"w{All.Count}", this) { Algorithms = algorithms }, _changed);
        All.Add(worker);
        _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
        View = View with { Workers = Live, Changed = _changed.Task };
        old.SetResult();
        return worker;
    }

    public void Before(Call call)
    {
        lock (_gate)
            Script(call);
    }

    public async Task<Solution> SolveAsync(
        Problem problem, SolveOptions options, CancellationTokenSource? stop = null, TimeProvider? clock = null) =>
        (await SolveEngine.SolveAsync(problem, options, this, this, stop?.Token ?? TestContext.Current.CancellationToken, clock)).Solution;

    public void RoundEnded(RoundEvent round) => Rounds = round.Round;

    public void Warned(string message) => Messages.Add(message);

    public void Noted(string message)
    {
        Messages.Add(message);
        if (message.StartsWith("Waiting for a worker", StringComparison.Ordinal))
            OnWait();
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var worker in All)
            await worker.DisposeAsync();
        Runtime.Dispose();
    }
}
