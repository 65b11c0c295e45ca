using Lp.Common;

namespace Lp.Engine.Checking;

/// <summary>
/// Sparse Gaussian elimination in fractions. Any nonzero is a stable pivot, so it is chosen for sparsity alone: the better, by
/// Markowitz's count, of the best in the shortest column and the best in the shortest row.
/// </summary>
internal sealed class RationalLu
{
    private readonly List<Step> _steps = [];

    /// <summary>The factors of a square matrix, or null if it is singular.</summary>
    public static RationalLu? Of((int Row, Rational Value)[][] matrix, CancellationToken cancellation)
    {
        var rows = Enumerable.Range(0, matrix.Length).ToDictionary(i => i, _ => new Dictionary<int, Rational>());
        var columns = Enumerable.Range(0, matrix.Length).ToDictionary(j => j, _ => new HashSet<int>());
        for (var j = 0; j < matrix.Length; j++)
        {
            foreach (var (i, value) in matrix[j])
                Set(i, j, value);
        }

        var factors = new RationalLu();
        while (rows.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var (shortRow, shortColumn) = (rows.MinBy(row => row.Value.Count), columns.MinBy(column => column.Value.Count));
            if (shortRow.Value.Count == 0 || shortColumn.Value.Count == 0)
                return null;
            var (p, q) = shortColumn.Value.Select(i => (Row: i, Column: shortColumn.Key))
                .Concat(shortRow.Value.Keys.Select(j => (Row: shortRow.Key, Column: j)))
                .MinBy(entry => (rows[entry.Row].Count - 1L) * (columns[entry.Column].Count - 1));

            var step = new Step(p, q, rows[p][q], [.. rows[p].Where(one => one.Key != q).Select(one => (one.Key, one.Value))], []);
            foreach (var i in columns[q].Where(i => i != p))
            {
                var factor = rows[i][q] / step.Pivot;
                step.Multipliers.Add((i, factor));
                rows[i].Remove(q);
                foreach (var (j, value) in step.Rest)
                    Set(i, j, rows[i].GetValueOrDefault(j) - (factor * value));
            }

            Array.ForEach(step.Rest, entry => columns[entry.Column].Remove(p));
            rows.Remove(p);
            columns.Remove(q);
            factors._steps.Add(step);
        }

        return factors;

        void Set(int i, int j, Rational value)
        {
            if (value.Sign == 0)
            {
                rows[i].Remove(j);
                columns[j].Remove(i);
            }
            else
            {
                rows[i][j] = value;
                columns[j].Add(i);
            }
        }
    }

    /// <summary>Solves Bx = b, and overwrites b.</summary>
    public Rational[] Solve(Rational[] b)
    {
        foreach (var step in _steps)
            step.Multipliers.ForEach(entry => b[entry.Row] -= entry.Factor * b[step.Row]);
        var x = new Rational[b.Length];
        foreach (var step in Enumerable.Reverse(_steps))
            x[step.Column] = step.Rest.Aggregate(b[step.Row], (rest, entry) => rest - (entry.Value * x[entry.Column])) / step.Pivot;
        return x;
    }

    /// <summary>Solves B'y = c, and overwrites c.</summary>
    public Rational[] SolveTransposed(Rational[] c)
    {
        var y = new Rational[c.Length];
        foreach (var step in _steps)
        {
            y[step.Row] = c[step.Column] / step.Pivot;
            Array.ForEach(step.Rest, entry => c[entry.Column] -= entry.Value * y[step.Row]);
        }

        foreach (var step in Enumerable.Reverse(_steps))
            y[step.Row] = step.Multipliers.Aggregate(y[step.Row], (rest, entry) => rest - (entry.Factor * y[entry.Row]));
        return y;
    }

    /// <summary>A pivot, the rest of its row, and the multiples of that row that were taken from others.</summary>
    private sealed record Step(
        int Row, int Column, Rational Pivot, (int Column, Rational Value)[] Rest, List<(int Row, Rational Factor)> Multipliers);
}
