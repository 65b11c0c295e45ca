using Lp.Workers;

namespace Lp.Engine.Rounds;

/// <summary>A master's session on a worker. Changes wait here, and travel in one message with the next solve.</summary>
internal sealed class MasterSession(Model start, BlockPlacement placement, SolveRun run)
{
    private const int Session = 0;

    private readonly List<SessionChange> _changes = [];
    private bool _isOpen;

    /// <summary>Whether the last solve's optimum still stands.</summary>
    public bool IsSolved { get; private set; }

    public void Change(SessionChange change)
    {
        _changes.Add(change);
        IsSolved = false;
    }

    /// <summary>Queues the removal of columns or rows that the optimum does not rest on, which calls for no solve.</summary>
    public void Prune(SessionChange removal) => _changes.Add(removal);

    /// <summary>Solves the master. The answer is optimal with duals, unbounded with a ray, or if allowed infeasible with multipliers.</summary>
    /// <exception cref="WorkerException">The algorithm gave any other answer.</exception>
    public async Task<Solution> SolveAsync(CancellationToken cancellation, bool mayBeInfeasible = false)
    {
        var worker = placement.MasterWorker;
        if (!_isOpen)
            await worker.OpenSessionAsync(Session, start, run.Algorithm, cancellation).ConfigureAwait(false);
        _isOpen = true;

        var solution = await worker.ResolveAsync(Session, [.. _changes], cancellation).ConfigureAwait(false);
        _changes.Clear();
        run.Iterations += solution.Iterations;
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
        throw new WorkerException($"Algorithm {run.Algorithm.Name} gave no answer with a proof for the master ({cause}).");
    }
}
