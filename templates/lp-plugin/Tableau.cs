using Lp;

namespace MyPlugin;

/// <summary>
/// A basis of the equations s - Ax = 0, in which each row's activity s is a variable, its logical, with the row's bounds.
/// The columns come first and then the logicals. Row i of the tableau says that its entries times the values sum to zero.
/// It has a 1 for its own basic variable and a 0 for the others. A nonbasic variable rests on a bound, or at 0 if it has none.
/// </summary>
internal sealed class Tableau
{
    private readonly Model _model;
    private readonly double[][] _rows;

    /// <summary>Starts from the basis of logicals.</summary>
    public Tableau(Model model)
    {
        _model = model;
        Lower = [.. model.ColumnLower, .. model.RowLower];
        Upper = [.. model.ColumnUpper, .. model.RowUpper];
        Values = [.. Lower.Zip(Upper, (lower, upper) => double.IsFinite(lower) ? lower : double.IsFinite(upper) ? upper : 0)];
        Basic = new int[model.RowCount];
        _rows = [.. Basic.Select(_ => new double[Values.Length])];
        Reset();
        ComputeBasicValues();
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[] Values { get; }

    /// <summary>The basic variable of each row.</summary>
    public int[] Basic { get; }

    /// <summary>How fast a row's basic variable moves when a nonbasic one rises.</summary>
    public double Rate(int row, int variable) => -_rows[row][variable];

    /// <summary>How fast the costs' sum moves when each variable rises and the basic ones follow.</summary>
    public double[] ReducedCosts(double[] costs)
    {
        double[] reduced = [.. costs];
        for (var i = 0; i < _rows.Length; i++)
            Subtract(reduced, costs[Basic[i]], _rows[i]);
        return reduced;
    }

    /// <summary>Makes a variable the basic one of a row, by one step of Gauss-Jordan elimination.</summary>
    public void Pivot(int row, int entering)
    {
        var pivotRow = _rows[row];
        var pivot = pivotRow[entering];
        for (var j = 0; j < pivotRow.Length; j++)
            pivotRow[j] /= pivot;
        foreach (var other in _rows.Where(other => other != pivotRow))
            Subtract(other, other[entering], pivotRow);
        Basic[row] = entering;
    }

    public void ComputeBasicValues()
    {
        for (var i = 0; i < _rows.Length; i++)
        {
            var sum = Values[Basic[i]] = 0;
            for (var j = 0; j < Values.Length; j++)
                sum -= _rows[i][j] * Values[j];
            Values[Basic[i]] = sum;
        }
    }

    /// <summary>Computes the same basis again from the model, which sheds the pivots' rounding. If stopped, only the values hold.</summary>
    public void Rebuild(Func<bool> isStopped)
    {
        var wanted = Basic.ToHashSet();
        Reset();
        foreach (var column in wanted.Where(variable => variable < _model.ColumnCount))
        {
            if (isStopped())
                return;
            var row = Enumerable.Range(0, _rows.Length).Where(i => !wanted.Contains(Basic[i])).MaxBy(i => Math.Abs(_rows[i][column]));
            if (_rows[row][column] == 0)
                throw new InvalidOperationException("The basis has become singular.");
            Pivot(row, column);
        }

        ComputeBasicValues();
    }

    private static void Subtract(double[] target, double factor, double[] row)
    {
        for (var j = 0; factor != 0 && j < row.Length; j++)
            target[j] -= factor * row[j];
    }

    private void Reset()
    {
        for (var i = 0; i < _rows.Length; i++)
        {
            Array.Clear(_rows[i]);
            Basic[i] = _model.ColumnCount + i;
            _rows[i][Basic[i]] = 1;
        }

        for (var j = 0; j < _model.ColumnCount; j++)
        {
            var rows = _model.Matrix.RowsOf(j);
            for (var k = 0; k < rows.Length; k++)
                _rows[rows[k]][j] -= _model.Matrix.ValuesOf(j)[k];
        }
    }
}
