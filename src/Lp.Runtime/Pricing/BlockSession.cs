using Lp.Plugins;
using Lp.Workers;

namespace Lp.Runtime;

/// <summary>
/// A block and its warm session. The session hears only of costs that changed, and is not solved at all when none did.
/// An unchanged vertex comes back as the same <see cref="BlockColumn"/> object, so callers can tell by reference, and must not alter it.
/// </summary>
internal sealed class BlockSession(int id, BlockLinks links, Plugin plugin, ISession session) : HeldSession(plugin, session)
{
    private readonly int _rows = session.RowCount;
    private readonly int _columns = session.ColumnCount;

    /// <summary>The answer at the session's present costs, without duals; null when it has none.</summary>
    private Proposal? _answer;
    private BlockColumn? _vertex;

    public Proposal Price(PricingRequest request, CancellationToken cancellation)
    {
        if (request.Prices.Length != links.LinkingRowCount)
            throw new WorkerException($"Block {id} needs {links.LinkingRowCount} prices, not {request.Prices.Length}.");

        lock (Gate)
        {
            var scratch = PricingScratch.Get(links.ScratchSize);
            var changed = links.Reprice(request.Prices, request.CostWeight, scratch);
            var previous = _answer;
            if (changed > 0 || previous is null || previous.Status == SolveStatus.Failed)
            {
                _answer = null;
                if (changed > 0)
                    Session.SetCosts(scratch.Indices.AsSpan(0, changed), scratch.Values.AsSpan(0, changed));
                _answer = Read(Solve(cancellation, id), previous, scratch);
            }
            else
            {
                _answer = previous.Iterations == 0 ? previous : previous with { Iterations = 0 };
            }

            return request.WantDuals && _answer.Status == SolveStatus.Optimal
                ? _answer with { Multipliers = Checked(Session.Duals, _rows, "duals").ToArray() }
                : _answer;
        }
    }

    private Proposal Read(SolveStatus status, Proposal? previous, PricingScratch scratch)
    {
        var iterations = Session.Iterations;
        if (status == SolveStatus.Infeasible)
            return new Proposal(id, status, null, null, Checked(Session.Farkas, _rows, "Farkas multipliers").ToArray(), iterations);
        if (status is not (SolveStatus.Optimal or SolveStatus.Unbounded))
            return new Proposal(id, SolveStatus.Failed, null, null, [], iterations);

        _vertex = links.ToColumn(Checked(Session.Values, _columns, "values"), _vertex, scratch);
        if (status == SolveStatus.Unbounded)
        {
            var ray = links.ToColumn(Checked(Session.Ray, _columns, "ray entries"), null, scratch);
            return new Proposal(id, status, _vertex, ray, [], iterations);
        }

        return previous is { Status: SolveStatus.Optimal } && ReferenceEquals(previous.Vertex, _vertex) && previous.Iterations == iterations
            ? previous
            : new Proposal(id, status, _vertex, null, [], iterations);
    }
}
