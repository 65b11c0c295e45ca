using Lp.Plugins;
using Lp.Workers;

namespace Lp.Runtime;

/// <summary>A session that the coordinator changes and re-solves by its number, such as a master.</summary>
internal sealed class NumberedSession(Plugin plugin, ISession session, bool hasIntegers) : HeldSession(plugin, session)
{
    public Solution Resolve(IReadOnlyList<SessionChange> changes, CancellationToken cancellation)
    {
        lock (Gate)
        {
            foreach (var change in changes)
                Apply(change);

            var status = Solve(cancellation);
            var (rows, columns) = (Session.RowCount, Session.ColumnCount);
            var answer = new Solution { Status = status, Iterations = Session.Iterations };
            return status switch
            {
                SolveStatus.Optimal when hasIntegers => answer with
                {
                    Objective = Session.Objective,
                    Bound = Session.Bound,
                    Values = [.. Checked(Session.Values, columns, "values")],
                },
                SolveStatus.Infeasible when hasIntegers => answer,
                SolveStatus.Optimal => answer with
                {
                    Objective = Session.Objective,
                    Values = [.. Checked(Session.Values, columns, "values")],
                    Duals = [.. Checked(Session.Duals, rows, "duals")],
                    ReducedCosts = [.. Checked(Session.ReducedCosts, columns, "reduced costs")],
                },
                SolveStatus.Infeasible => answer with { Farkas = [.. Checked(Session.Farkas, rows, "Farkas multipliers")] },
                SolveStatus.Unbounded => answer with
                {
                    Values = [.. Checked(Session.Values, columns, "values")],
                    Ray = [.. Checked(Session.Ray, columns, "ray entries")],
                },
                _ => answer,
            };
        }
    }

    private void Apply(SessionChange change)
    {
        ChangeCheck.Numbers(change, Session.RowCount, Session.ColumnCount);
        switch (change)
        {
            case SessionChange.SetCosts set:
                Session.SetCosts(set.Columns, set.Costs);
                break;
            case SessionChange.SetColumnBounds set:
                Session.SetColumnBounds(set.Columns, set.Lower, set.Upper);
                break;
            case SessionChange.SetRowBounds set:
                Session.SetRowBounds(set.Rows, set.Lower, set.Upper);
                break;
            case SessionChange.AddColumns add:
                Session.AddColumns(add.Entries, add.Costs, add.Lower, add.Upper);
                break;
            case SessionChange.AddRows add:
                Session.AddRows(add.Entries, add.Lower, add.Upper);
                break;
            case SessionChange.RemoveColumns remove:
                Session.RemoveColumns(remove.Columns);
                break;
            case SessionChange.RemoveRows remove:
                Session.RemoveRows(remove.Rows);
                break;
            default:
                throw new WorkerException($"The worker does not know the session change {change.GetType().Name}.");
        }
    }
}
