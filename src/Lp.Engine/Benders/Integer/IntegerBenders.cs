using Lp.Engine.Rounds;
using Lp.Engine.Structure;
using Lp.Engine.Verification;

namespace Lp.Engine.Benders;

/// <summary>The two ways into Benders decomposition with an integer master.</summary>
internal static class IntegerBenders
{
    /// <summary>Solves a model whose blocks have only continuous columns. The answer is not yet verified.</summary>
    public static async Task<Solution> SolveAsync(Model model, BlockShape shape, SolveRun run, CancellationToken cancellation)
    {
        var form = Reformulation.For(SolveMethod.Benders, model.Relaxed(), shape);
        var linked = new ColumnLinkedModel(form.Model, form.Layout);
        var task = new BendersTask(linked.Stages, run.Gap, linked.Describe, answer => form.Restore(linked.Expand(answer)));
        var method = new IntegerBendersMethod(task, model, linked.FirstColumns, run);
        var claim = await RoundDriver.RunAsync(method, model, run, cancellation).ConfigureAwait(false);
        return claim with { Bound = method.Bound };
    }

    /// <summary>Solves a stochastic program whose second stage is continuous. The answer has been verified, scenario by scenario.</summary>
    public static async Task<Solution> SolveAsync(Model core, ScenarioSet scenarios, SolveRun run, CancellationToken cancellation)
    {
        var relaxed = core.Relaxed();
        var stages = ScenarioStages.Of(relaxed, scenarios);
        var check = new ScenarioCheck(core, stages, run.Gap, run.KeepsScenarioSolutions);
        if (ScenarioStages.HasCrossedBounds(stages))
            return check.CrossedBounds();

        Solution Verify(StagedAnswer claim) => claim switch
        {
            { Status: SolveStatus.Infeasible, Multipliers: null } => IntegerCheck.Unproven(new Solution { Status = claim.Status }),
            { Status: SolveStatus.Optimal } => check.Verify(claim with { Status = SolveStatus.Limit }) with { Status = claim.Status },
            _ => check.Verify(claim),
        };
        var task = new BendersTask(stages, run.Gap, block => $"scenario {block + 1}", Verify)
        {
            Guess = stop => ExpectedValue.SolveAsync(relaxed, scenarios, stages.First, run, stop),
        };
        var method = new IntegerBendersMethod(task, core, [.. Enumerable.Range(0, scenarios.FirstStageColumns)], run);
        var answer = await RoundDriver.RunAsync(method, core, run, cancellation).ConfigureAwait(false);
        return answer.Status == SolveStatus.Infeasible ? answer : IntegerCheck.Complete(core, answer, method.Bound, run.Gap);
    }
}
