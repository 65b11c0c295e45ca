namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Rounding and cover cuts from single rows and short sums of them (Marchand and Wolsey, 2001). A continuous column far from its bounds
/// spoils a cut, so it is cancelled with another row that holds it. In a network this follows a path, and gives flow and cut-set cuts.
/// </summary>
internal sealed class PathCuts(CutPoint point, VariableBounds bounds, ShiftedRow row, CutPool pool, Random random)
{
    private const int LongestPath = 6;

    private readonly SparseSum _equation = new(point.Values.Length);
    private readonly Rounding _rounding = new(row);
    private readonly Covers _covers = new(row);
    private readonly List<int> _path = [];

    public void Separate(Effort effort)
    {
        for (var i = 0; i < point.Problem.RowCount && !effort.IsInterrupted; i++)
        {
            if (!IsOfUse(i) || !IsPromising(i))
                continue;
            _equation.Clear();
            _path.Clear();
            for ((int Row, double Weight)? next = (i, 1); next is var (added, weight) && _path.Count < LongestPath; next = Extension())
            {
                point.AddRow(_equation, added, weight);
                _path.Add(added);
                if (TryCuts(1) | TryCuts(-1))
                    break;
            }
        }
    }

    /// <summary>A row that only switches a column is among the bounds, and sums of the cuts from before a restart grow dense.</summary>
    private bool IsOfUse(int i) =>
        point.Problem.Origin.Rows[i] >= 0 && !(point.ColumnsOf(i) is [var a, var b] && point.IsWhole[a] != point.IsWhole[b]);

    /// <summary>
    /// A row gives a cut only if its slack is less than one step of a whole column, and something in it is off its bounds.
    /// </summary>
    private bool IsPromising(int i)
    {
        var columns = point.ColumnsOf(i);
        var entries = point.EntriesOf(i);
        var (largest, isLoose, isUnit) = (0.0, false, true);
        for (var k = 0; k < columns.Length; k++)
        {
            var j = columns[k];
            largest = Math.Max(largest, point.IsWhole[j] ? Math.Abs(entries[k]) : 0);
            isLoose |= !point.IsWhole[j] || !Tolerances.IsWhole(point.Values[j]);
            isUnit &= point.IsWhole[j] && Math.Abs(entries[k]) == 1;
        }

        return isLoose && !isUnit && point.Slack(point.ColumnCount + i) <= Math.Max(largest, Tolerances.Integrality);
    }

    private bool TryCuts(double sign)
    {
        if (!row.Load(_equation, sign, withSwitches: true))
            return false;
        var found = pool.Offer(_rounding.Search());
        return pool.Offer(_covers.Find()) || found;
    }

    /// <summary>
    /// The row and weight that cancel the continuous column that is furthest from its bounds, among those that a tight row can.
    /// </summary>
    private (int Row, double Weight)? Extension()
    {
        var (best, furthest) = (default((int, double)?), Tolerances.Integrality);
        foreach (var j in _equation.Places)
        {
            if (j >= point.ColumnCount || point.IsWhole[j] || Math.Abs(_equation[j]) < 1e-9 || bounds.Slack(j) <= furthest)
                continue;
            if (RowToCancel(j) is { } found)
                (best, furthest) = (found, bounds.Slack(j));
        }

        return best;
    }

    private (int Row, double Weight)? RowToCancel(int column)
    {
        var matrix = point.Problem.Model.Matrix;
        var rows = matrix.RowsOf(column);
        var (best, least) = (default((int, double)?), double.PositiveInfinity);
        for (var k = 0; k < rows.Length; k++)
        {
            var (i, weight) = (rows[k], -_equation[column] / matrix.ValuesOf(column)[k]);
            if (!IsOfUse(i) || _path.Contains(i) || Math.Abs(weight) is < 1e-4 or > 1e4
                || point.Slack(point.ColumnCount + i) > Tolerances.Integrality)
            {
                continue;
            }

            // Short rows are preferred, with some chance for others, so that later rounds take other paths.
            if (point.ColumnsOf(i).Length * (1 + random.NextDouble()) is var cost && cost < least)
                (best, least) = ((i, weight), cost);
        }

        return best;
    }
}
