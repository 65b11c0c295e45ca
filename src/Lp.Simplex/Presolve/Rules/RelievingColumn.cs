namespace Lp.Simplex.Presolve;

/// <summary>
/// A column without cost that can move without limit in a direction that only helps its rows can always satisfy them, so they go with
/// it. Going back, it moves just far enough.
/// </summary>
internal sealed class RelievingColumn(int column, Interval bounds, bool rising, RelievingColumn.Row[] rows) : IReduction
{
    public static bool Apply(WorkingModel model, int column, bool rising)
    {
        var rows = new Row[model.Matrix.Column(column).Length];
        for (var k = 0; k < rows.Length; k++)
        {
            var entry = model.Matrix.Column(column)[k];
            rows[k] = new Row(entry.Index, entry.Value, model.RowBounds(entry.Index), [.. model.Matrix.Row(entry.Index)]);
        }

        model.Reductions.Add(new RelievingColumn(column, model.ColumnBounds(column), rising, rows));
        foreach (var row in rows)
            model.RemoveRow(row.Index);
        model.RemoveColumn(column);
        return true;
    }

    public void Undo(Postsolution solution)
    {
        solution.Place(column, bounds, upper: !rising);
        var (move, binding) = (0.0, default(Row));
        foreach (var row in rows)
        {
            var allowed = (solution.Effective(row.Bounds) - Postsolution.Dot(row.Entries, solution.Values)) / row.Entry;
            var needed = allowed.Side(upper: !rising);
            if (rising ? needed > move : needed < move)
                (move, binding) = (needed, row);
        }

        if (binding is null)
            return;
        solution.Values[column] += move;
        (solution.Columns[column], solution.Rows[binding.Index]) = (BasisStatus.Basic, Postsolution.At(rising == binding.Entry < 0));
    }

    internal sealed record Row(int Index, double Entry, Interval Bounds, Entry[] Entries);
}
