using Lp.Simplex;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Gomory's mixed-integer cuts. The basis only suggests weights for the rows, so an error in its factors cannot make a cut wrong.
/// </summary>
internal static class TableauCuts
{
    private const int MostRows = 300;

    /// <summary>A weight below this share of the largest is left out, which keeps the equation exact and makes it sparser.</summary>
    private const double LeastWeight = 1e-10;

    /// <summary>The rows stop after this many passes over the matrix.</summary>
    private const long MostPasses = 60, LeastWork = 200_000;

    public static void Separate(CutPoint point, ShiftedRow row, SimplexSession session, CutPool pool)
    {
        var (weights, equation, rounding) = (new double[point.RowCount], new SparseSum(point.Values.Length), new Rounding(row));
        var work = LeastWork + (MostPasses * point.Problem.Rows.NonzeroCount);
        double Fraction(int v) => Math.Abs(point.Values[v] - Math.Round(point.Values[v]));
        var fractional = Enumerable.Range(0, point.Values.Length).Where(v => point.IsWhole[v] && Fraction(v) > 0.01);
        foreach (var variable in fractional.OrderByDescending(v => Fraction(v) + (v < point.ColumnCount ? 0.2 : 0)).Take(MostRows))
        {
            if (work < 0 || !session.TryGetInverseRow(variable, weights))
                continue;
            var least = LeastWeight * weights.Max(Math.Abs);
            equation.Clear();
            for (var i = 0; i < weights.Length; i++)
            {
                if (Math.Abs(weights[i]) <= least)
                    continue;
                point.AddRow(equation, i, weights[i]);
                work -= point.ColumnsOf(i).Length;
            }

            work -= 10 * equation.Places.Count;
            if (row.Load(equation, 1, withSwitches: false))
                pool.Offer(rounding.OfTableauRow());
        }
    }
}
