using Lp.Engine;
using Lp.Engine.Verification;
using Lp.Plugins;

namespace Lp;

/// <summary>A plugin's session that follows a model's changes, and so keeps its scaling, factors and pricing weights.</summary>
internal sealed class HeldSimplex(ISession session) : IDisposable
{
    /// <summary>Makes the changes, solves from where the last solve ended, and checks the answer on the changed model.</summary>
    public Solution Resolve(ProblemEdit edit, SolveContext context)
    {
        var model = edit.After.Model.Relaxed();
        Follow(edit, model);
        var claim = new Solution
        {
            Status = session.Solve(context),
            Values = [.. session.Values],
            Duals = [.. session.Duals],
            Farkas = [.. session.Farkas],
            Ray = [.. session.Ray],
            Basis = session.SaveBasis(),
            Iterations = session.Iterations,
        };
        return BoundCrossing.NameIn(SolutionCheck.Verify(model, claim), edit.After);
    }

    public void Dispose() => session.Dispose();

    private void Follow(ProblemEdit edit, Model model)
    {
        // New rows come empty. Each entry in them, and in an old column, is then set like any other.
        var (rows, columns) = (session.RowCount, session.ColumnCount);
        if (edit.Rows.Added > 0)
        {
            session.AddRows(
                new(columns, [.. new int[edit.Rows.Added + 1]], [], []), model.RowLower.AsSpan()[rows..], model.RowUpper.AsSpan()[rows..]);
        }

        if (edit.Columns.Added > 0)
        {
            var added = new SparseMatrixBuilder();
            for (var j = columns; j < model.ColumnCount; j++)
            {
                added.Add(model.Matrix.RowsOf(j), model.Matrix.ValuesOf(j));
                added.EndColumn();
            }

            session.AddColumns(
                added.Build(model.RowCount),
                model.Costs.AsSpan()[columns..],
                model.ColumnLower.AsSpan()[columns..],
                model.ColumnUpper.AsSpan()[columns..]);
        }

        var entries = new List<(int Row, int Column, double Value)>();
        foreach (var ((kind, i, j), value) in edit.Values)
        {
            if (j >= columns)
                continue;
            if (kind == RandomPlaceKind.Entry)
                entries.Add((i, j, value));
            else if (kind == RandomPlaceKind.Cost)
                session.SetCosts([j], [value]);
            else if (j >= 0)
                session.SetColumnBounds([j], [model.ColumnLower[j]], [model.ColumnUpper[j]]);
            else
                session.SetRowBounds([i], [model.RowLower[i]], [model.RowUpper[i]]);
        }

        if (entries.Count > 0)
        {
            session.SetEntries(
                [.. entries.Select(at => at.Row)], [.. entries.Select(at => at.Column)], [.. entries.Select(at => at.Value)]);
        }
    }
}
