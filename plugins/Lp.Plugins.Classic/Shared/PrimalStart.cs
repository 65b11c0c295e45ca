namespace Lp.Plugins.Classic;

/// <summary>The ways in which a primal simplex method finds its first feasible basis.</summary>
internal enum PrimalStart
{
    /// <summary>Minimises the sum of one artificial for each violated row.</summary>
    TwoPhase,

    /// <summary>Gives those artificials the cost M, which stays a symbol larger than any number.</summary>
    BigM,

    /// <summary>Minimises one artificial, which enters in the most violated row.</summary>
    SingleArtificial,

    /// <summary>Lowers the sum of violations, and stops wherever a variable reaches a bound (Arenales III, 3.1.1).</summary>
    Simple,

    /// <summary>Goes on to the last violation that the step mends, but makes no new one (3.1.2).</summary>
    Composite,

    /// <summary>Goes to the least sum of violations along the line (3.1.3).</summary>
    ExtendedComposite,
}

/// <summary>The starts as an option's words.</summary>
internal static class PrimalStarts
{
    public static ImmutableArray<string> Names { get; } =
        ["two-phase", "big-m", "single-artificial", "simple", "composite", "extended-composite"];

    public static PrimalStart Named(string name) => (PrimalStart)Names.IndexOf(name);
}
