namespace Lp.Plugins.Classic;

/// <summary>
/// Writes a short eta file for a set of columns. Singleton rows are pivoted first and singleton columns last, and both kinds enter the
/// file as they stand. Only the bump between them fills in, so each of its columns is split in two: the part in the bump's unpivoted
/// rows, which later columns must pass through, and the rest, which waits until the bump is done.
/// </summary>
internal sealed class Reinversion
{
    /// <summary>A column whose best pivot is below this depends on the others.</summary>
    private const double LeastPivot = 1e-9;

    /// <summary>A pivot in the bump is at least this share of its column's largest, which bounds the growth of errors.</summary>
    private const double Threshold = 0.1;

    private readonly StandardForm _form;
    private readonly EtaFile _file;
    private readonly int[] _variables, _basic, _rowCounts, _columnCounts;
    private readonly List<int>[] _columnsOfRow;
    private readonly bool[] _isDone;

    private Reinversion(StandardForm form, int[] variables, EtaFile file)
    {
        (_form, _variables, _file, _isDone) = (form, variables, file, new bool[variables.Length]);
        _basic = [.. Enumerable.Repeat(-1, form.RowCount)];
        _columnsOfRow = [.. _basic.Select(_ => new List<int>())];
        for (var k = 0; k < variables.Length; k++)
        {
            foreach (var row in form.RowsOf(variables[k]))
                _columnsOfRow[row].Add(k);
        }

        _rowCounts = Array.ConvertAll(_columnsOfRow, columns => columns.Count);
        _columnCounts = Array.ConvertAll(variables, variable => form.RowsOf(variable).Length);
    }

    /// <summary>Returns the variable of each row. Dependent columns are left out, and a row without a column gets its logical.</summary>
    public static int[] Write(StandardForm form, int[] variables, EtaFile file)
    {
        file.Clear();
        var reinversion = new Reinversion(form, variables, file);
        var last = reinversion.TakeSingletonColumns();
        reinversion.WriteSingletonRows();
        reinversion.WriteBump();
        while (last.TryPop(out var row))
            reinversion.WriteAsItStands(row);
        return reinversion._basic;
    }

    private Stack<int> TakeSingletonColumns()
    {
        var rows = new Stack<int>();
        var waiting = new Queue<int>(Enumerable.Range(0, _variables.Length).Where(k => _columnCounts[k] == 1));
        while (waiting.TryDequeue(out var k))
        {
            var row = -1;
            foreach (var i in _form.RowsOf(_variables[k]))
                row = _basic[i] < 0 ? i : row;
            if (row < 0 || Math.Abs(EntryAt(row, k)) < LeastPivot)
                continue;

            Take(row, k);
            rows.Push(row);
            foreach (var other in _columnsOfRow[row])
            {
                if (!_isDone[other] && _columnCounts[other] == 1)
                    waiting.Enqueue(other);
            }
        }

        return rows;
    }

    private void WriteSingletonRows()
    {
        var waiting = new Queue<int>(Enumerable.Range(0, _basic.Length).Where(i => _basic[i] < 0 && _rowCounts[i] == 1));
        while (waiting.TryDequeue(out var row))
        {
            var place = _columnsOfRow[row].FindIndex(k => !_isDone[k]);
            if (place < 0 || Math.Abs(EntryAt(row, _columnsOfRow[row][place])) < LeastPivot)
                continue;

            Take(row, _columnsOfRow[row][place]);
            WriteAsItStands(row);
            foreach (var other in _form.RowsOf(_basic[row]))
            {
                if (_basic[other] < 0 && _rowCounts[other] == 1)
                    waiting.Enqueue(other);
            }
        }
    }

    private void WriteBump()
    {
        var (first, column) = (_file.Count, new double[_basic.Length]);
        var (deferred, rest) = (new Stack<(int Row, int Start, int End)>(), new List<(int Row, double Entry)>());
        var open = Enumerable.Range(0, _variables.Length).Where(k => !_isDone[k]).ToList();
        while (open.Count > 0)
        {
            var k = TakeSparsest(open);
            _form.AddTo(column, _variables[k], 1);
            _file.Forward(column, first);
            if (PivotRow(column) is >= 0 and var row)
            {
                var start = rest.Count;
                for (var i = 0; i < column.Length; i++)
                {
                    if (i == row || Math.Abs(column[i]) <= EtaFile.Negligible)
                        continue;
                    if (_basic[i] < 0)
                        _file.Add(i, column[i]);
                    else
                        rest.Add((i, column[i]));
                }

                _file.End(row, column[row]);
                deferred.Push((row, start, rest.Count));
                Take(row, k);
            }

            Array.Clear(column);
        }

        for (var i = 0; i < _basic.Length; i++)
        {
            if (_basic[i] >= 0)
                continue;
            _basic[i] = _form.ColumnCount + i;
            WriteAsItStands(i);
        }

        foreach (var (row, start, end) in deferred)
        {
            for (var k = start; k < end; k++)
                _file.Add(rest[k].Row, rest[k].Entry);
            _file.End(row, 1);
        }
    }

    private int TakeSparsest(List<int> open)
    {
        var best = 0;
        for (var place = 1; place < open.Count; place++)
            best = _columnCounts[open[place]] < _columnCounts[open[best]] ? place : best;
        var column = open[best];
        open.RemoveAt(best);
        return column;
    }

    /// <summary>The sparsest unpivoted row with a safe entry, or -1.</summary>
    private int PivotRow(double[] column)
    {
        var largest = 0.0;
        for (var i = 0; i < column.Length; i++)
            largest = _basic[i] < 0 ? Math.Max(largest, Math.Abs(column[i])) : largest;

        var best = -1;
        for (var i = 0; i < column.Length; i++)
        {
            var isSafe = Math.Abs(column[i]) >= Math.Max(LeastPivot, Threshold * largest);
            if (isSafe && _basic[i] < 0 && (best < 0 || _rowCounts[i] < _rowCounts[best]))
                best = i;
        }

        return best;
    }

    private double EntryAt(int row, int column) => _form.EntriesOf(_variables[column])[_form.RowsOf(_variables[column]).IndexOf(row)];

    private void Take(int row, int column)
    {
        (_basic[row], _isDone[column]) = (_variables[column], true);
        foreach (var i in _form.RowsOf(_variables[column]))
            _rowCounts[i]--;
        foreach (var k in _columnsOfRow[row])
            _columnCounts[k]--;
    }

    private void WriteAsItStands(int row)
    {
        var rows = _form.RowsOf(_basic[row]);
        var entries = _form.EntriesOf(_basic[row]);
        for (var k = 0; k < rows.Length; k++)
        {
            if (rows[k] != row)
                _file.Add(rows[k], entries[k]);
        }

        _file.End(row, entries[rows.IndexOf(row)]);
    }
}
