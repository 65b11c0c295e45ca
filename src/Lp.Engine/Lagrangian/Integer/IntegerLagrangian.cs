using Lp.Engine.Rounds;
using Lp.Engine.Structure;

namespace Lp.Engine.Lagrangian;

/// <summary>Lagrangian decomposition of a model with integer columns.</summary>
internal static class IntegerLagrangian
{
    /// <summary>The answer on the model, with its proven bound, not yet verified.</summary>
    public static Task<Solution> SolveAsync(Model model, BlockShape shape, SolveRun run, CancellationToken cancellation)
    {
        var incumbent = new Incumbent(model, run.Gap);
        IRoundMethod method = ScenarioForm.Fits(model, shape.Layout)
            ? new ScenarioDecomposition(new ScenarioForm(model, shape.Layout), incumbent, run)
            : new RepairedLagrangian(Reformulation.For(SolveMethod.Lagrangian, model, shape), incumbent, run);
        return RoundDriver.RunAsync(method, model, run, cancellation);
    }
}
