using Lp.Engine.Benders;
using Lp.Engine.Checkpoints;
using Lp.Engine.Pricing;
using Lp.Engine.Structure;

namespace Lp.Engine.Reuse;

/// <summary>What a changed problem starts from: an earlier basis, or what still holds of a last state. No bound is carried.</summary>
/// <param name="Problem">The changed problem, with the basis if that is reused.</param>
/// <param name="Start">A checkpoint of round 0 for it, if columns or cuts are reused.</param>
/// <param name="Note">One line for the user on what is reused.</param>
internal sealed record CarryOver(Problem Problem, Checkpoint? Start, string Note)
{
    /// <param name="edit">The problem before and after.</param>
    /// <param name="options">The options of the new solve.</param>
    /// <param name="basis">The earlier solve's basis, if it has one.</param>
    /// <param name="openState">Opens the earlier solve's last state, if it kept one.</param>
    public static CarryOver Of(ProblemEdit edit, SolveOptions options, Basis? basis, Func<Stream>? openState)
    {
        if (!edit.After.Model.IsLinear || (edit.After.Model.HasIntegers && !options.Relax))
            return Nothing(edit, "the model is not linear and continuous");
        if (options.Generation is { } source)
            return Nothing(edit, $"a solve with a {source.Role} starts from the written model");

        if (basis is not null && TakesBasis(options))
            return new(edit.After.WithStart(edit.Carry(basis)), null, "Reusing the earlier basis.");
        if (openState is null)
            return Nothing(edit, basis is null ? "the earlier solve kept no basis, columns or cuts" : "these options may not take a basis");

        try
        {
            using var stream = openState();
            var last = CheckpointFormat.Read(stream, Fingerprint.Of(edit.Before.Model, edit.Before.Scenarios));
            return options.Method == SolveMethod.Auto || options.Method == last.Method
                ? FromState(edit, options, last)
                : Nothing(edit, "the earlier solve used another method");
        }
        catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
        {
            return Nothing(edit, $"the earlier state cannot be read ({error.Message.TrimEnd('.')})");
        }
    }

    /// <summary>Other plugins, and options such as presolve, may refuse a start, and only the workers know which.</summary>
    public static bool TakesBasis(SolveOptions options) => options is
    {
        Method: SolveMethod.Auto or SolveMethod.Direct,
        Algorithm: null or "simplex" or "primal" or "dual",
        AlgorithmOptions.Count: 0,
    };

    private static CarryOver Nothing(ProblemEdit edit, string reason) => new(edit.After, null, $"Nothing is reused: {reason}.");

    private static CarryOver FromState(ProblemEdit edit, SolveOptions options, Checkpoint last)
    {
        Division? division = null;
        Kept kept;
        if (last.Division is not { } old)
        {
            static TwoStageModel Stages(Problem problem) => ScenarioStages.Of(problem.Model.Relaxed(), problem.Scenarios!);
            kept = ValidCuts.Of(last.Progress, Stages(edit.Before), Stages(edit.After), options.CutGroups);
        }
        else
        {
            var before = SavedBlocks.ChoiceOf(edit.Before, last).Form!;
            int[] blockOfRow = [.. edit.Rows.Widen([.. old.BlockOfRow], BlockStructure.Master)];
            var (_, model, shape) = SavedBlocks.Divide(edit.After, blockOfRow, Array.ConvertAll(old.LinkingColumns, edit.Columns.Moved));
            var after = Reformulation.For(last.Method, model, shape);
            if (after.Layout.Blocks.Count != before.Layout.Blocks.Count)
                return Nothing(edit, "the changes alter the number of blocks");

            static TwoStageModel Stages(Reformulation form) => new ColumnLinkedModel(form.Model, form.Layout).Stages;
            division = new(shape.Layout.BlockOfRow, [.. shape.Layout.LinkingColumns], after.MovedBlocks, Fingerprint.Of(after.Model));
            kept = last.Progress.State is PricingState pricing
                ? ValidColumns.Of(pricing, before.Layout.Master.Rows.Length, new RowLinkedModel(after.Model, after.Layout))
                : ValidCuts.Of(last.Progress, Stages(before), Stages(after), options.CutGroups);
        }

        if (kept.State is null)
            return Nothing(edit, kept.Account);
        var progress = new Progress(Rounds: 0, Iterations: 0, double.NegativeInfinity, kept.Upper, kept.State);
        var start = new Checkpoint(Fingerprint.Of(edit.After.Model, edit.After.Scenarios), last.Method, division, progress);
        return new(edit.After, start, $"Reusing {kept.Account}.");
    }
}

/// <summary>The part of a method's state that holds for a changed problem.</summary>
/// <param name="State">That part, or null if it is of no use.</param>
/// <param name="Account">What it has, or why there is none.</param>
/// <param name="Upper">The new objective of its point, if it has one.</param>
internal sealed record Kept(MethodState? State, string Account, double Upper = double.PositiveInfinity);
