using Lp.Plugins;

namespace Lp.Simplex;

/// <summary>Answers a <see cref="ConflictRequest"/>. Its pivots are on derived models, so none is reported or counted.</summary>
internal static class ConflictAnalysis
{
    public static Analyzed Analyze(Model model, Solution answer, SolveContext context)
    {
        answer = answer with { Iterations = 0 };
        if (answer.Status != SolveStatus.Infeasible)
            return new(answer, new ConflictResult());

        var stages = new Stages(context with { Observer = null });
        var filter = new DeletionFilter(model, stages);
        var hasProof = answer.Farkas.Length == model.RowCount;
        var members = ConflictProof.OfCrossedBounds(model)
            ?? filter.Run(hasProof ? ConflictProof.Support(model, answer.Farkas.AsSpan()) : []);
        var (status, change) = filter.Stop is { } stop ? (stop, null) : new ElasticModel(model).Solve(stages);
        if (status is SolveStatus.Limit or SolveStatus.Cancelled)
            answer = answer with { Status = status, Message = "The model is infeasible, but its analysis was cut short." };
        else if (members.Count == 0)
            answer = answer with { Status = SolveStatus.Failed, Message = "Rounding errors kept the simplex from finding a conflict." };
        if (members.Count == 0)
            return new(answer, null);

        return new(
            hasProof ? answer : answer with { Farkas = ConflictProof.Farkas(model, members) },
            new ConflictResult { Members = [.. members], LeastChange = change });
    }
}
