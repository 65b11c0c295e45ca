namespace Lp.Simplex;

/// <summary>Decides from a model's shape how to solve it: by which method, and whether through its dual or by sifting.</summary>
internal static class Strategy
{
    /// <summary>The dual of a model with this many rows a column has a small basis and can be sifted, which repays building it.</summary>
    private const double TallRatio = 20;

    /// <summary>With this many columns a row, pricing them all is most of an iteration.</summary>
    private const double WideRatio = 20;

    /// <summary>Smaller models are over before a detour could pay.</summary>
    private const int LeastSize = 2000;

    public static Solution Solve(Model model, SimplexSettings settings, Stages stages, int threads)
    {
        if (settings.Method != SimplexMethod.Automatic)
            return SolveBy(model, settings, stages);

        var (first, second) = PrefersPrimal(model)
            ? (SimplexMethod.Primal, SimplexMethod.Dual)
            : (SimplexMethod.Dual, SimplexMethod.Primal);
        Solution By(SimplexMethod method, Stages limits) =>
            SolveBy(model, settings with { Method = method }, limits) with { Algorithm = method == SimplexMethod.Dual ? "dual" : "primal" };
        return threads > 1 ? Race.Run(limits => By(first, limits), limits => By(second, limits), stages) : By(first, stages);
    }

    /// <summary>
    /// The dual is the better bet, unless the start is already primal feasible while many columns are not dual feasible: the dual would
    /// then need a long first phase, and the primal none.
    /// </summary>
    private static bool PrefersPrimal(Model model)
    {
        var (start, wrongSigns) = (new double[model.ColumnCount], 0);
        for (var j = 0; j < start.Length; j++)
        {
            var (lower, upper) = (model.ColumnLower[j], model.ColumnUpper[j]);
            var nearer = Math.Abs(upper) < Math.Abs(lower) ? upper : lower;
            start[j] = double.IsFinite(nearer) ? nearer : 0;
            if (model.Costs[j] != 0 && double.IsInfinity(model.Costs[j] > 0 == (model.Sense == ObjectiveSense.Minimize) ? lower : upper))
                wrongSigns++;
        }

        return wrongSigns > model.ColumnCount / 10 && Residuals.OfPoint(model, start) <= Tolerances.Feasibility;
    }

    private static Solution SolveBy(Model model, SimplexSettings settings, Stages stages)
    {
        Basis? start = null;
        if (settings.Dualize ?? (settings.Sifting != true && model.RowCount >= LeastSize && model.RowCount > TallRatio * model.ColumnCount))
        {
            // Only an optimum maps back. Any other verdict is found again on the model itself, which gives its proof.
            var dual = new DualModel(model);
            var solved = SolveBy(dual.Model, settings with { Dualize = false }, stages.Seen(dual.InPrimal));
            if (solved.Status == SolveStatus.Optimal)
                start = dual.PrimalBasis(solved.Basis!);
        }
        else if (settings.Sifting ?? (model.ColumnCount >= LeastSize && ColumnsLikelyAtZero(model) > WideRatio * model.RowCount))
        {
            start = new Sifting(model, settings, stages).FindBasis();
        }

        return stages.Solve(model, settings, start);
    }

    /// <summary>Columns that can wait at zero, and that their cost does not drive to an upper bound instead.</summary>
    private static int ColumnsLikelyAtZero(Model model)
    {
        var (sign, count) = (model.Sign(), 0);
        for (var j = 0; j < model.ColumnCount; j++)
            count += model.ColumnLower[j] == 0 && (sign * model.Costs[j] > 0 || double.IsInfinity(model.ColumnUpper[j])) ? 1 : 0;
        return count;
    }
}
