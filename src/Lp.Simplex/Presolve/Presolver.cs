namespace Lp.Simplex.Presolve;

/// <summary>
/// Applies the rules until little more is gained. It gives no verdicts: a rule that meets a contradiction declines, the simplex proves it
/// on the reduced model, and the proof is restored like any solution (Andersen and Andersen, 1995; Achterberg et al., 2020).
/// </summary>
internal static class Presolver
{
    /// <summary>The sweeps are repeated while they remove at least this share of what is left.</summary>
    private const double WorthAnotherRound = 0.02;

    /// <summary>The reduced model, or null when nothing could be removed or the budget ran out.</summary>
    public static ReducedModel? Reduce(Model original, Budget budget)
    {
        var model = new WorkingModel(original);
        ApplyLocalRules(model, budget);
        for (var gained = true; gained && !budget.IsInterrupted;)
        {
            var before = model.Removed;
            DominatedColumn.Sweep(model);
            ApplyLocalRules(model, budget);
            ImpliedFreeColumn.Sweep(model, budget);
            ApplyLocalRules(model, budget);
            ParallelRows.Sweep(model);
            ParallelColumns.Sweep(model);
            ApplyLocalRules(model, budget);
            gained = model.Removed - before > WorthAnotherRound * (model.RowCount + model.ColumnCount - before);
        }

        if (!budget.IsInterrupted)
            DependentEquations.Sweep(model, budget);
        ApplyLocalRules(model, budget);
        return model.Removed == 0 || budget.IsInterrupted ? null : new ReducedModel(original, model);
    }

    /// <summary>The rules that look at one row or column, for all that have changed.</summary>
    private static void ApplyLocalRules(WorkingModel model, Budget budget)
    {
        for (var step = 0; !(model.ChangedRows.IsEmpty && model.ChangedColumns.IsEmpty); step++)
        {
            if ((step & 255) == 0 && budget.IsInterrupted)
                return;
            if (model.ChangedRows.TryTake(out var row))
            {
                _ = !model.HasRow(row) || RedundantRow.Apply(model, row) || SingletonRow.Apply(model, row)
                    || ForcingRow.Apply(model, row) || DoubletonEquation.Apply(model, row);
            }
            else if (model.ChangedColumns.TryTake(out var column))
            {
                _ = !model.HasColumn(column) || FixedColumn.Apply(model, column) || DominatedColumn.Apply(model, column)
                    || SlackColumn.Apply(model, column) || ImpliedFreeColumn.ApplyToSingleton(model, column)
                    || SingleLockColumn.Apply(model, column);
            }
        }
    }
}
