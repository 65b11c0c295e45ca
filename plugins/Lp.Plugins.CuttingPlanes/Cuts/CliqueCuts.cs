using System.Collections;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Clique cuts. A literal is a binary column at 1 or at 0, and two conflict if a row or an implication rules out both together.
/// Of literals that all conflict with each other, at most one holds. Cliques are grown greedily among the fractional columns.
/// </summary>
internal sealed class CliqueCuts
{
    private const int MostColumns = 1000;

    private readonly CutPoint _point;
    private readonly int[] _columns;

    /// <summary>For each column, the number of its literal "is 1", or -1. The next number is "is 0".</summary>
    private readonly int[] _literalOf;
    private readonly BitArray[] _conflicts;

    public CliqueCuts(CutPoint point, List<Implication> implications)
    {
        _point = point;
        var fractional = point.Problem.Integers.Where(j => point.IsBinary(j) && !Tolerances.IsWhole(point.Values[j], 1e-3));
        _columns = [.. fractional.Take(MostColumns)];
        _literalOf = [.. Enumerable.Repeat(-1, point.ColumnCount)];
        _conflicts = [.. Enumerable.Range(0, 2 * _columns.Length).Select(_ => new BitArray(2 * _columns.Length))];
        for (var k = 0; k < _columns.Length; k++)
            _literalOf[_columns[k]] = 2 * k;

        for (var i = 0; i < point.Problem.RowCount && _columns.Length > 0; i++)
            AddRow(i);
        foreach (var (binary, isOne, (column, isUpper, value)) in implications)
        {
            // A column that had more values when it was probed may have an implied bound that no longer says anything.
            if (_literalOf[binary] >= 0 && _literalOf[column] >= 0 && (isUpper ? value < 1 : value > 0))
                Join(_literalOf[binary] + (isOne ? 0 : 1), _literalOf[column] + (isUpper ? 0 : 1));
        }
    }

    public void Separate(CutPool pool)
    {
        var builder = new CutBuilder(_point);
        var inConflict = Enumerable.Range(0, _conflicts.Length).Where(literal => _conflicts[literal].HasAnySet());
        int[] order = [.. inConflict.OrderByDescending(ValueOf)];
        foreach (var seed in order)
        {
            var (clique, common) = (new List<int> { seed }, new BitArray(_conflicts[seed]));
            foreach (var literal in order)
            {
                if (!common[literal])
                    continue;
                clique.Add(literal);
                common.And(_conflicts[literal]);
            }

            if (clique.Sum(ValueOf) < 1.01)
                continue;
            clique.ForEach(literal => builder.Add(_columns[literal / 2], literal % 2 == 0 ? 1 : -1));
            pool.Offer(builder.Finish("clique", 1 - clique.Count(literal => literal % 2 == 1)));
        }
    }

    private double ValueOf(int literal) =>
        literal % 2 == 0 ? _point.Values[_columns[literal / 2]] : 1 - _point.Values[_columns[literal / 2]];

    private void Join(int a, int b) => _conflicts[a][b] = _conflicts[b][a] = true;

    private void AddRow(int row)
    {
        var columns = _point.ColumnsOf(row);
        var entries = _point.EntriesOf(row);
        var present = new List<(int Literal, double Entry)>();
        for (var k = 0; k < columns.Length; k++)
        {
            if (_literalOf[columns[k]] >= 0)
                present.Add((_literalOf[columns[k]], entries[k]));
        }

        if (present.Count < 2)
            return;
        var sums = RowSums.Of(columns, entries, _point.Lower, _point.Upper);
        AddSide(present, 1, _point.Upper[_point.ColumnCount + row] - sums.Minimum);
        AddSide(present, -1, sums.Maximum - _point.Lower[_point.ColumnCount + row]);
    }

    private void AddSide(List<(int Literal, double Entry)> present, int sign, double room)
    {
        (int Literal, double Weight)[] heavy =
            [.. present.Select(one => (one.Literal + (sign * one.Entry > 0 ? 0 : 1), Weight: Math.Abs(one.Entry)))
                .OrderByDescending(one => one.Weight)];
        room += Tolerances.Infeasibility * (1 + Math.Abs(room));
        for (var a = 0; a < heavy.Length; a++)
        {
            for (var b = a + 1; b < heavy.Length && heavy[a].Weight + heavy[b].Weight > room; b++)
                Join(heavy[a].Literal, heavy[b].Literal);
        }
    }
}
