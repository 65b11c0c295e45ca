namespace Lp.Testing;

/// <summary>How many seeds a property test tries.</summary>
public static class SeedCount
{
    /// <summary>The number in LP_SEEDS, for a longer sweep than the suite has time for, or else the usual one.</summary>
    public static int Or(int usual) => int.TryParse(Environment.GetEnvironmentVariable("LP_SEEDS"), out var seeds) ? seeds : usual;
}
