using Lp.Engine.Rounds;
using Lp.Engine.Structure;
using Lp.Engine.Verification;

namespace Lp.Engine.Benders;

/// <summary>The two ways into Benders decomposition.</summary>
internal static class BendersSolver
{
    /// <summary>Solves a model by the blocks of any layout. The answer is not yet verified.</summary>
    public static Task<Solution> SolveAsync(Model model, BlockLayout layout, SolveRun run, CancellationToken cancellation)
    {
        var linked = new ColumnLinkedModel(model, layout);
        var task = new BendersTask(linked.Stages, run.Gap, linked.Describe, linked.Expand);
        return RoundDriver.RunAsync(new BendersMethod(task, run, run.Saved<BendersState>()), model, run, cancellation);
    }

    /// <summary>Solves a stochastic program whose core is continuous. The answer has been verified, scenario by scenario.</summary>
    public static async Task<Solution> SolveAsync(Model core, ScenarioSet scenarios, SolveRun run, CancellationToken cancellation)
    {
        var stages = ScenarioStages.Of(core, scenarios);
        var check = new ScenarioCheck(core, stages, run.Gap, run.KeepsScenarioSolutions);
        if (ScenarioStages.HasCrossedBounds(stages))
            return check.CrossedBounds();

        var task = new BendersTask(stages, run.Gap, block => $"scenario {block + 1}", check.Verify)
        {
            Guess = stop => ExpectedValue.SolveAsync(core, scenarios, stages.First, run, stop),
        };
        run.Checkpoints?.Begin(SolveMethod.Benders);
        var method = new BendersMethod(task, run, run.Saved<BendersState>());
        return await RoundDriver.RunAsync(method, core, run, cancellation).ConfigureAwait(false);
    }
}
