using Lp.Testing;

namespace Lp.Engine.Tests;

/// <summary>Holds an answer against that of a direct solve.</summary>
internal static class Agreement
{
    /// <summary>Fails, naming the seed, unless both prove the same status and the same optimum. Returns the status.</summary>
    public static SolveStatus Holds(Model model, Solution direct, Solution found, int seed)
    {
        var failure = Record.Exception(() =>
        {
            Assert.Equal(direct.Status, found.Status);
            Proof.Holds(model, direct);
            Proof.Holds(model, found);
            if (direct.Objective is { } optimum)
                Assert.Equal(optimum, found.Objective!.Value, 1e-6 * Math.Max(1, Math.Abs(optimum)));
        });
        Assert.True(failure is null, $"Seed {seed}: {failure?.Message} {found.Message}");
        return found.Status;
    }
}
