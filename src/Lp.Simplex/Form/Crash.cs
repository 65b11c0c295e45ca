namespace Lp.Simplex;

/// <summary>
/// Improves on the basis of logicals. An equation's logical has to leave anyway, so columns take those places beforehand, the freest and
/// cheapest first. Each pivots in a row that no earlier one meets, which keeps the basis triangular (after Bixby, 1992).
/// </summary>
internal static class Crash
{
    /// <summary>A pivot is at least this share of its column's largest entry, so that the triangle is well conditioned.</summary>
    private const double PivotShare = 0.5;

    /// <summary>
    /// Changes the stored statuses of a scaled problem whose logicals are all basic, and returns the number of exchanges.
    /// </summary>
    /// <param name="problem">The problem.</param>
    /// <param name="keepDualsZero">Takes only columns without cost, so that the start is as dual feasible as it was.</param>
    public static int Apply(ScaledProblem problem, bool keepDualsZero)
    {
        var logicals = problem.Logicals;
        var (isMet, exchanges) = (new bool[problem.RowCount], 0);
        foreach (var j in Candidates(problem, keepDualsZero))
        {
            var rows = problem.Matrix.RowsOf(j);
            var values = problem.Matrix.ValuesOf(j);
            var (pivotRow, least) = (-1, PivotShare * DenseKernels.MaxAbs(values));
            for (var k = 0; k < rows.Length; k++)
            {
                if (!isMet[rows[k]] && logicals[rows[k]].Lower == logicals[rows[k]].Upper && Math.Abs(values[k]) >= least)
                    (pivotRow, least) = (rows[k], Math.Abs(values[k]));
            }

            if (pivotRow < 0)
                continue;
            (problem.Columns[j].Status, logicals[pivotRow].Status) = (BasisStatus.Basic, BasisStatus.AtLower);
            exchanges++;
            foreach (var row in rows)
                isMet[row] = true;
        }

        return exchanges;
    }

    /// <summary>The columns by a counting sort: fewer bounds first, then fewer entries, then the sign of the cost.</summary>
    private static int[] Candidates(ScaledProblem problem, bool withoutCostOnly)
    {
        const int Lengths = 64, Ranks = 3 * Lengths * 3;
        var columns = problem.Columns;
        var (ranks, starts) = (new int[columns.Length], new int[Ranks + 2]);
        for (var j = 0; j < columns.Length; j++)
        {
            var bounds = (double.IsFinite(columns[j].Lower) ? 1 : 0) + (double.IsFinite(columns[j].Upper) ? 1 : 0);
            var length = Math.Min(problem.Matrix.RowsOf(j).Length, Lengths - 1);
            var isUnfit = columns[j].Lower == columns[j].Upper || (withoutCostOnly && columns[j].Cost != 0);
            ranks[j] = isUnfit ? Ranks : (3 * ((bounds * Lengths) + length)) + Math.Sign(columns[j].Cost) + 1;
            starts[ranks[j] + 1]++;
        }

        for (var rank = 0; rank < Ranks; rank++)
            starts[rank + 1] += starts[rank];
        var candidates = new int[starts[Ranks]];
        for (var j = 0; j < ranks.Length; j++)
        {
            if (ranks[j] < Ranks)
                candidates[starts[ranks[j]]++] = j;
        }

        return candidates;
    }
}
