using Lp.Workers;

namespace Lp.Engine.Rounds;

/// <summary>
/// A master's session on a worker. Changes wait here, and travel in one message with the next solve.
/// If the worker is lost, the session is opened on another from a copy that follows the changes.
/// </summary>
internal sealed class MasterSession(Model start, BlockPlacement? placement, SolveRun run)
{
    private const int Session = 0;

    private readonly List<SessionChange> _changes = [];
    private readonly Errand _errand =
        new(run.Crew, run.MasterAlgorithm.Name, "the master", placement is null ? null : placement.LeastLoaded);
    private MasterCopy? _copy;
    private IWorker? _hold;

    /// <summary>Whether the last solve's optimum still stands.</summary>
    public bool IsSolved { get; private set; }

    public void Change(SessionChange change)
    {
        _changes.Add(change);
        IsSolved = false;
    }

    /// <summary>Queues the removal of columns or rows that the optimum does not rest on, which calls for no solve.</summary>
    public void Prune(SessionChange removal) => _changes.Add(removal);

    /// <summary>The master as it stands, with the changes that still wait.</summary>
    public Model ToModel()
    {
        var copy = new MasterCopy(_copy?.ToModel() ?? start);
        _changes.ForEach(copy.Apply);
        return copy.ToModel();
    }

    /// <summary>
    /// Solves the master. The answer is optimal with duals, unbounded with a ray, or if allowed infeasible with multipliers.
    /// </summary>
    /// <exception cref="WorkerException">The algorithm gave any other answer.</exception>
    public async Task<Solution> SolveAsync(CancellationToken cancellation, bool mayBeInfeasible = false)
    {
        var solution = await _errand.RunAsync(hold => ResolveAsync(hold, cancellation), cancellation).ConfigureAwait(false);
        _changes.ForEach((_copy ??= new MasterCopy(start)).Apply);
        _changes.Clear();
        IsSolved = solution.Status switch
        {
            SolveStatus.Optimal => solution.Duals.Length >= start.RowCount && solution.Duals.All(double.IsFinite),
            SolveStatus.Unbounded => !solution.Ray.IsEmpty && solution.Ray.Length == solution.Values.Length,
            SolveStatus.Infeasible => mayBeInfeasible && solution.Farkas.Length >= start.RowCount,
            _ => false,
        };
        if (IsSolved)
            return solution;

        cancellation.ThrowIfCancellationRequested();
        var cause = solution.Message ?? $"status: {solution.Status}";
        throw new WorkerException($"Algorithm {run.MasterAlgorithm.Name} gave no answer with a proof for the master ({cause}).");
    }

    private async Task<Solution> ResolveAsync(IWorker hold, CancellationToken cancellation)
    {
        if (hold != _hold)
        {
            await hold.OpenSessionAsync(Session, _copy?.ToModel() ?? start, run.MasterAlgorithm, cancellation).ConfigureAwait(false);
            if (_hold is not null || run.Crew.IsElastic)
                run.Observer?.Noted($"The master is on worker {hold.Name}.");
            _hold = hold;
        }

        return await hold.ResolveAsync(Session, [.. _changes], cancellation).ConfigureAwait(false);
    }
}
