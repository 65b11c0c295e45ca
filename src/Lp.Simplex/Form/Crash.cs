namespace Lp.Simplex;

/// <summary>
/// Improves on the basis of logicals. An equation's logical has to leave anyway, so columns take those places beforehand, the freest and
/// cheapest first. Each pivots in a row that no earlier one meets, which keeps the basis triangular (after Bixby, 1992).
/// </summary>
internal static class Crash
{
    /// <summary>A pivot is at least this share of its column's largest entry, so that the triangle is well conditioned.</summary>
    private const double PivotShare = 0.5;

    /// <summary>Changes the stored statuses of a scaled problem whose logicals are all basic, and returns the number of exchanges.</summary>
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

    private static Span<int> Candidates(ScaledProblem problem, bool withoutCostOnly)
    {
        var columns = problem.Columns;
        var (candidates, ranks, count) = (new int[columns.Length], new double[columns.Length], 0);
        for (var j = 0; j < columns.Length; j++)
        {
            if (columns[j].Lower == columns[j].Upper || (withoutCostOnly && columns[j].Cost != 0))
                continue;

            // Fewer bounds come first, then fewer entries, then a lower cost.
            var bounds = (double.IsFinite(columns[j].Lower) ? 1 : 0) + (double.IsFinite(columns[j].Upper) ? 1 : 0);
            var cost = columns[j].Cost * columns[j].Scale;
            (candidates[count], ranks[count++]) = (j, (1e6 * bounds) + (2 * problem.Matrix.RowsOf(j).Length) + (cost / (1 + Math.Abs(cost))));
        }

        Array.Sort(ranks, candidates, 0, count);
        return candidates.AsSpan(0, count);
    }
}
