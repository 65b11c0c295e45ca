using Lp.Common;

namespace Lp.Engine.Analyses;

/// <summary>
/// A small model as independent equations in its columns and slacks, in exact fractions, solved for some basis. A slack is measured down
/// from its row's upper bound, or else up from the lower one. Free columns enter the basis first, so as many as can be are basic.
/// </summary>
internal sealed class SlackTableau
{
    /// <summary>Each row ends with its right-hand side, and so does the row of reduced costs, with minus the objective.</summary>
    private readonly List<Rational[]> _rows = [];
    private readonly Rational[] _costs;
    private readonly List<int> _basic = [];

    public SlackTableau(Model model)
    {
        static Rational? Bound(double value) => double.IsFinite(value) ? Rational.Of(value) : null;
        var bounded = Enumerable.Range(0, model.RowCount)
            .Where(i => double.IsFinite(model.RowLower[i]) || double.IsFinite(model.RowUpper[i])).ToList();
        SlackRows = bounded.FindAll(i => model.RowLower[i] != model.RowUpper[i]);
        Bounds =
        [
            .. model.ColumnLower.Zip(model.ColumnUpper, (lower, upper) => (Bound(lower), Bound(upper))),
            .. SlackRows.Select(i => ((Rational?)default(Rational), Bound(model.RowUpper[i]) - Bound(model.RowLower[i]))),
        ];
        _costs = [.. model.Costs.Select(Rational.Of), .. new Rational[SlackRows.Count], -Rational.Of(model.ObjectiveConstant)];

        var byRow = model.Matrix.Transpose();
        foreach (var i in bounded)
        {
            var (row, hasUpper) = (new Rational[Count + 1], double.IsFinite(model.RowUpper[i]));
            for (var k = byRow.Starts[i]; k < byRow.Starts[i + 1]; k++)
                row[byRow.Rows[k]] = Rational.Of(byRow.Values[k]);
            if (SlackRows.IndexOf(i) is >= 0 and var slack)
                row[model.ColumnCount + slack] = hasUpper ? 1 : -1;
            row[Count] = Rational.Of(hasUpper ? model.RowUpper[i] : model.RowLower[i]);
            _rows.Add(row);
            _basic.Add(-1);
        }

        // Slacks come before the other columns because their pivots cost nothing.
        foreach (var j in Enumerable.Range(0, Count).OrderBy(j => IsFree(j) ? 0 : j >= model.ColumnCount ? 1 : 2))
            TryEnter(j, leaving => leaving < 0);
        for (var i = _rows.Count - 1; i >= 0; i--)
        {
            if (_basic[i] >= 0)
                continue;
            IsContradictory |= _rows[i][Count].Sign != 0;
            _rows.RemoveAt(i);
            _basic.RemoveAt(i);
        }
    }

    /// <summary>The model's row of each slack.</summary>
    public List<int> SlackRows { get; }

    public (Rational? Lower, Rational? Upper)[] Bounds { get; }

    /// <summary>The number of variables.</summary>
    public int Count => Bounds.Length;

    /// <summary>Whether the equations alone have no solution.</summary>
    public bool IsContradictory { get; }

    public IReadOnlyList<int> Basic => _basic;

    public bool IsFree(int j) => Bounds[j] is (null, null);

    public Rational ReducedCost(int j) => _costs[j];

    /// <summary>Pivots to the given basis. If it is singular, this fails and leaves some other basis.</summary>
    public bool TryMoveTo(int[] basis) =>
        Array.TrueForAll(basis, j => _basic.Contains(j) || TryEnter(j, leaving => !basis.Contains(leaving)));

    /// <summary>Completes a point whose nonbasic variables are set and whose basic ones are zero, and gives its objective.</summary>
    public Rational Complete(Rational[] point)
    {
        int[] moved = [.. Enumerable.Range(0, Count).Where(j => point[j].Sign != 0)];
        Rational Rest(Rational[] row) => moved.Aggregate(row[Count], (rest, j) => rest - (row[j] * point[j]));
        for (var i = 0; i < _rows.Count; i++)
            point[_basic[i]] = Rest(_rows[i]);
        return -Rest(_costs);
    }

    /// <summary>How every variable moves when a nonbasic one takes a step.</summary>
    public Rational[] Edge(int j, int step)
    {
        var edge = new Rational[Count];
        edge[j] = step;
        for (var i = 0; i < _rows.Count; i++)
            edge[_basic[i]] = step > 0 ? -_rows[i][j] : _rows[i][j];
        return edge;
    }

    private bool TryEnter(int j, Func<int, bool> mayLeave)
    {
        var place = Enumerable.Range(0, _rows.Count).FirstOrDefault(i => _rows[i][j].Sign != 0 && mayLeave(_basic[i]), -1);
        if (place < 0)
            return false;

        var (pivotRow, pivot) = (_rows[place], _rows[place][j]);
        int[] filled = [.. Enumerable.Range(0, Count + 1).Where(k => pivotRow[k].Sign != 0)];
        foreach (var k in filled)
            pivotRow[k] /= pivot;
        foreach (var row in _rows.Append(_costs).Where(row => row != pivotRow && row[j].Sign != 0))
        {
            var factor = row[j];
            foreach (var k in filled)
                row[k] -= factor * pivotRow[k];
        }

        _basic[place] = j;
        return true;
    }
}
