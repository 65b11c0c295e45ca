namespace Lp.Engine.Tests;

/// <summary>What joins a random problem's blocks.</summary>
public enum Linking
{
    Rows,
    Columns,
    Scenarios,
}

/// <summary>Small seeded problems with each kind of link.</summary>
internal static class RandomProblem
{
    /// <summary>One with linking columns is a stochastic program written out, drawn from beyond the <paramref name="seeds"/>.</summary>
    public static Problem Small(Linking linking, int seed, int seeds) => linking switch
    {
        Linking.Rows => RandomBlockModel.Small(seed),
        Linking.Columns => RandomScenarios.Small(seeds + seed).Equivalent!.Build(),
        _ => RandomScenarios.Small(seed),
    };
}
