using Lp.Plugins;
using Lp.Workers;

namespace Lp.Runtime;

/// <summary>
/// A block and its warm session. The session hears only of costs that changed, and is not solved at all when none did.
/// An unchanged vertex comes back as the same <see cref="BlockColumn"/> object, so callers can tell by reference, and must not alter it.
/// </summary>
internal sealed class BlockSession(int id, Model model, BlockLinks links, Plugin plugin, ISession session) : HeldSession(plugin, session)
{
    private readonly bool _isInteger = model.HasIntegers;
    private readonly ImmutableArray<double> _lower = model.ColumnLower;
    private readonly ImmutableArray<double> _upper = model.ColumnUpper;
    private readonly int _rows = session.RowCount;
    private readonly int _columns = session.ColumnCount;

    /// <summary>The answer at the session's present costs, without duals; null when it has none.</summary>
    private Proposal? _answer;
    private BlockColumn? _vertex;

    /// <summary>The last request's bounds, which the session still has.</summary>
    private BlockBounds? _bounds;

    public Proposal Price(PricingRequest request, BlockBounds? bounds, CancellationToken cancellation)
    {
        if (request.Prices.Length != links.LinkingRowCount)
            throw new WorkerException($"Block {id} needs {links.LinkingRowCount} prices, not {request.Prices.Length}.");

        lock (Gate)
        {
            Restrict(bounds);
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

            return request.WantDuals && !_isInteger && _answer.Status == SolveStatus.Optimal
                ? _answer with { Multipliers = Checked(Session.Duals, _rows, "duals").ToArray() }
                : _answer;
        }
    }

    /// <summary>Puts a request's bounds in the place of the last one's.</summary>
    private void Restrict(BlockBounds? bounds)
    {
        if (AreSame(bounds, _bounds))
            return;
        if (bounds is not null && Array.Exists(bounds.Columns, j => (uint)j >= _columns))
            throw new WorkerException($"The bounds for block {id} name a column that it does not have.");

        if (_bounds is { Columns: var columns })
            Session.SetColumnBounds(columns, Array.ConvertAll(columns, j => _lower[j]), Array.ConvertAll(columns, j => _upper[j]));
        (_bounds, _answer) = (bounds, null);
        if (bounds is not null)
            Session.SetColumnBounds(bounds.Columns, bounds.Lower, bounds.Upper);
    }

    private static bool AreSame(BlockBounds? a, BlockBounds? b) => a is null || b is null
        ? ReferenceEquals(a, b)
        : a.Columns.AsSpan().SequenceEqual(b.Columns) && a.Lower.AsSpan().SequenceEqual(b.Lower) && a.Upper.AsSpan().SequenceEqual(b.Upper);

    private Proposal Read(SolveStatus status, Proposal? previous, PricingScratch scratch)
    {
        var iterations = Session.Iterations;
        if (status == SolveStatus.Infeasible)
        {
            var farkas = _isInteger ? [] : Checked(Session.Farkas, _rows, "Farkas multipliers").ToArray();
            return new Proposal(id, status, null, null, farkas, iterations);
        }

        if (status is not (SolveStatus.Optimal or SolveStatus.Unbounded))
            return new Proposal(id, SolveStatus.Failed, null, null, [], iterations);

        _vertex = links.ToColumn(Checked(Session.Values, _columns, "values"), _vertex, scratch);
        if (status == SolveStatus.Unbounded)
        {
            var ray = links.ToColumn(Checked(Session.Ray, _columns, "ray entries"), null, scratch);
            return new Proposal(id, status, _vertex, ray, [], iterations);
        }

        if (_isInteger)
        {
            var bound = double.IsFinite(Session.Bound) ? Session.Bound : throw new InvalidOperationException("It gave no finite bound.");
            return new Proposal(id, status, _vertex, null, [], iterations) { Bound = bound };
        }

        return previous is { Status: SolveStatus.Optimal } && ReferenceEquals(previous.Vertex, _vertex) && previous.Iterations == iterations
            ? previous
            : new Proposal(id, status, _vertex, null, [], iterations);
    }
}
