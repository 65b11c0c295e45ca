using System.Diagnostics;
using Lp.Plugins;

namespace Lp.Simplex.Parametric;

/// <summary>The optimum for all values of one or two parameters: first where there is one, then the value function there.</summary>
internal static class ParametricAnalysis
{
    public static Analyzed Analyze(Model model, Solution answer, ParametricRequest request, SolveContext context)
    {
        var start = Stopwatch.GetTimestamp();
        var basic = Crossover.ToBasis(model, answer, context);
        if (basic.Status != answer.Status)
            return new(basic, null);

        var stages = new Stages(context with
        {
            TimeLimit = context.TimeLimit - Stopwatch.GetElapsedTime(start),
            IterationLimit = context.IterationLimit - basic.Iterations,
        });
        try
        {
            var result = Find(model, basic, request, stages);
            return new(basic with { Iterations = basic.Iterations + stages.Iterations }, result);
        }
        catch (AnalysisStoppedException stop)
        {
            var iterations = basic.Iterations + stages.Iterations;
            return new(basic with { Status = stop.Status, Message = stop.Message, Iterations = iterations }, null);
        }
    }

    private static ParametricResult Find(Model model, Solution answer, ParametricRequest request, Stages stages)
    {
        var isPlane = request.SecondDirection is not null;
        ImmutableArray<string> names = [.. Enumerable.Range(0, model.ColumnCount).Select(model.ColumnName)];
        using var moving = new MovingModel(model, request, answer.Basis, stages);
        if (answer.Status == SolveStatus.Infeasible && (moving.MovesCosts || model.HasCrossedBounds()))
        {
            var line = new ParametricPiece(double.NegativeInfinity, double.PositiveInfinity, SolveStatus.Infeasible, null, []);
            return isPlane ? new(names, [], [], SolveStatus.Infeasible) : new(names, [line], [], null);
        }

        var domain = new Domain(moving, isPlane);
        domain.Find();
        var cells = new Envelope(domain).Find();
        return isPlane
            ? new(names, [], [.. PlaneRegions.Of(cells, moving, domain)], domain.IsEverything ? null : moving.Outside)
            : new(names, [.. LinePieces.Of(cells, moving, domain)], [], null);
    }
}
