using Lp.Engine.Pricing;
using Lp.Engine.Rounds;
using Lp.Engine.Structure;

namespace Lp.Engine.DantzigWolfe;

/// <summary>Dantzig-Wolfe decomposition of a model with integer columns.</summary>
internal static class BranchAndPrice
{
    /// <summary>The answer on the model, not yet verified.</summary>
    /// <exception cref="InputException">The model has a semi-continuous column.</exception>
    public static async Task<Solution> SolveAsync(Model model, BlockShape shape, SolveRun run, CancellationToken cancellation)
    {
        if (model.ColumnKinds.TakeWhile(kind => !kind.IsSemi()).Count() is var semi && semi < model.ColumnCount)
        {
            throw new InputException(
                $"Dantzig-Wolfe cannot branch on the semi-continuous column {model.ColumnName(semi)}. Use --method direct.");
        }

        var form = Reformulation.For(SolveMethod.DantzigWolfe, model, shape);
        var whole = form.Model;
        var search = new PriceSearch(new RowLinkedModel(whole, form.Layout), new ObjectiveStep(model), run);
        if (search.ClassCount < form.Layout.Blocks.Count)
            run.Observer?.Noted($"Identical blocks are priced once: {form.Layout.Blocks.Count} blocks count as {search.ClassCount}.");

        var answer = await RoundDriver.RunAsync(search, whole, run, cancellation).ConfigureAwait(false);
        if (answer.Status == SolveStatus.Unbounded)
            answer = await FindPointAsync(whole, form.Layout, answer, run, cancellation).ConfigureAwait(false);
        return form.Restore(answer) with { Objective = answer.Objective, Bound = answer.Bound };
    }

    /// <summary>With rational data, a model whose relaxation has an improving ray is unbounded if it has a point (Meyer, 1974).</summary>
    private static async Task<Solution> FindPointAsync(Model model, BlockLayout layout, Solution ray, SolveRun run, CancellationToken stop)
    {
        var flat = model with { Costs = [.. new double[model.ColumnCount]] };
        var search = new PriceSearch(new RowLinkedModel(flat, layout), new ObjectiveStep(flat), run) { SeeksAnyPoint = true };
        var found = await RoundDriver.RunAsync(search, flat, run, stop).ConfigureAwait(false);
        return found.Values.IsEmpty ? found with { Bound = null } : ray with { Values = found.Values };
    }
}
