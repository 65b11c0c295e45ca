namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Reduces an integer problem while it shrinks: tightens bounds, probes, fixes the columns that no row holds back, and writes what is
/// left without fixed columns or slack rows, and with tighter coefficients. An optimum is always kept, but not every one.
/// </summary>
internal static class IntegerPresolve
{
    private const int MostPasses = 10;

    /// <summary>Another pass follows one that removed this share of the rows and columns.</summary>
    private const double WorthAnotherPass = 0.005;

    /// <summary>The reduced problem, or null if it has no feasible point.</summary>
    public static IntegerProblem? Reduce(IntegerProblem problem, Effort effort)
    {
        for (var pass = 0; pass < MostPasses && !effort.IsInterrupted; pass++)
        {
            var domain = new Domain(problem);
            if (domain.IsEmptyAtStart || !domain.Propagate() || !FixUnheld(problem, domain))
                return null;

            // Probing waits until the cheap rules have had their first turn.
            if (pass is 1 or 3 or 5 && !Probing.Run(problem, domain, effort, null))
                return null;
            var size = problem.RowCount + problem.ColumnCount;
            if (Rewrite(problem, domain) is not { } reduced)
                return null;
            problem = reduced;
            if (pass > 0 && problem.RowCount + problem.ColumnCount >= (1 - WorthAnotherPass) * size)
                break;
        }

        return problem;
    }

    /// <summary>A column that its cost pushes one way, and that no row stops, goes to that bound.</summary>
    private static bool FixUnheld(IntegerProblem problem, Domain domain)
    {
        for (var j = 0; j < problem.ColumnCount; j++)
        {
            var cost = problem.Model.Costs[j];
            if (cost >= 0 && problem.DownLocks[j] == 0 && double.IsFinite(domain.Lower[j]))
                domain.Tighten(new BoundChange(j, true, domain.Lower[j]));
            else if (cost <= 0 && problem.UpLocks[j] == 0 && double.IsFinite(domain.Upper[j]))
                domain.Tighten(new BoundChange(j, false, domain.Upper[j]));
        }

        return domain.Propagate();
    }

    private static IntegerProblem? Rewrite(IntegerProblem problem, Domain domain)
    {
        var model = problem.Model;
        var rows = new ReducedRows(problem, domain);
        for (var i = 0; i < problem.RowCount; i++)
        {
            if (!rows.Add(i))
                return null;
        }

        var kept = rows.Columns;
        var constant = model.ObjectiveConstant;
        for (var j = 0; j < problem.ColumnCount; j++)
            constant += domain.IsFixed(j) ? model.Costs[j] * domain.Lower[j] : 0;
        var reduced = new Model(rows.Entries.Build(kept.Length).Transpose())
        {
            ObjectiveConstant = constant,
            Costs = [.. kept.Select(j => model.Costs[j])],
            ColumnLower = [.. kept.Select(j => domain.Lower[j])],
            ColumnUpper = [.. kept.Select(j => domain.Upper[j])],
            ColumnKinds = model.ColumnKinds.IsEmpty ? [] : [.. kept.Select(j => model.ColumnKinds[j])],
            RowLower = [.. rows.Lower],
            RowUpper = [.. rows.Upper],
        };
        return new IntegerProblem(reduced, problem.Origin.Keep(kept, rows.Kept, domain.Lower));
    }
}
