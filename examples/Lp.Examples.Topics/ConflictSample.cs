using Lp.Formats;

namespace Lp.Examples.Topics;

/// <summary>Finds why a model is infeasible, and how little would mend it.</summary>
internal static class ConflictSample
{
    public static async Task RunAsync(Solver solver)
    {
        var model = ModelFile.Read("examples/overbooked.lp");
        var result = await solver.SolveAsync(model, new SolveOptions { Analysis = new ConflictRequest() });
        if (result.Analysis is ConflictResult conflict)
        {
            foreach (var member in conflict.Members)
                Console.WriteLine($"{member.Bound.Name} {(member.Bound.IsUpper ? "<=" : ">=")} {member.Bound.Value}");
            Console.WriteLine($"The least change is {conflict.LeastChange?.Total:F0}");
        }
    }
}
