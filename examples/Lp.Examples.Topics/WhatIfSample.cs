using Lp.Formats;

namespace Lp.Examples.Topics;

/// <summary>Changes a cost and adds a row, and solves again from the last basis.</summary>
internal static class WhatIfSample
{
    public static async Task RunAsync(Solver solver)
    {
        using var session = solver.OpenWhatIf(new Problem(ModelFile.Read("examples/workshop.lp")));
        var before = await session.SolveAsync();
        var changes = new ModelChanges().SetCost("chairs", 40).AddRow("market", upper: 120).SetEntry("market", "chairs", 1);
        var after = await session.SolveAsync(changes);
        Console.WriteLine($"From {before.Solution.Objective:F0} to {after.Solution.Objective:F0}");
    }
}
