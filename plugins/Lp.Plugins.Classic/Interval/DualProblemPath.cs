namespace Lp.Plugins.Classic;

/// <summary>
/// Reports the dual problem's pivots as the moves that they mean in the user's model. A multiplier is basic where its row is active at its
/// bound, and a slack where its column is at the origin. So one that enters adds a row, and one that leaves drops one.
/// </summary>
internal sealed class DualProblemPath : IPivotObserver
{
    private readonly RowPartition _partition;
    private readonly (int Row, double Value)[] _meanings;
    private readonly double[] _column;
    private readonly int? _phase;

    /// <summary>Starts at the origin. A phase, if given, replaces the dual problem's own in every event.</summary>
    public DualProblemPath(Model model, double[] origin, IEnumerable<(int Row, int Side, double Bound)> multipliers, int? phase, Run run)
    {
        (_partition, _column, _phase) = (new RowPartition(model, run), new double[model.RowCount], phase);
        _meanings = [.. multipliers.Select(multiplier => (multiplier.Row, multiplier.Bound)), .. origin.Index()];
        _partition.MoveTo(origin);
        _partition.ReportPoint(_partition.Basis.Values);
    }

    public void Pivoted(in PivotEvent pivot)
    {
        var (basis, (added, value), dropped) = (_partition.Basis, _meanings[pivot.Entering], _meanings[pivot.Leaving].Row);

        // These hold unless a row only changes its bound, or the simplex has had to repair a singular basis.
        if (basis.IsBasic(added) && !basis.IsBasic(dropped))
        {
            basis.Column(dropped, _column);
            if (_column[basis.RowOf(added)] != 0)
                _partition.Exchange(added, dropped, _column);
        }

        basis.Values[added] = value / basis.Form.Scale(added);
        basis.ComputeValues();
        _partition.Report(_phase ?? pivot.Phase, added, dropped, basis.Values);
    }
}
