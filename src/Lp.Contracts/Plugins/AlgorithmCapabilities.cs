namespace Lp.Plugins;

/// <summary>What an algorithm gives beyond a status and the columns' values.</summary>
[Flags]
public enum AlgorithmCapabilities
{
    /// <summary>Nothing more.</summary>
    None = 0,

    /// <summary>Duals with an optimal answer.</summary>
    Duals = 1,

    /// <summary>Farkas multipliers for an infeasible model, and a ray for an unbounded one.</summary>
    Certificates = 2,

    /// <summary>It returns its final basis, and can start from a given one.</summary>
    Basis = 4,

    /// <summary>It reports each iteration to <see cref="SolveContext.Observer"/>.</summary>
    PivotEvents = 8,

    /// <summary>It keeps integer columns whole. Its duals, Farkas multipliers and bases are promised for continuous models only.</summary>
    Integers = 16,

    /// <summary>
    /// It solves models with convex <see cref="Model.NonlinearParts"/>. The host gives such a model to no other algorithm.
    /// Its proofs for them come with <see cref="Solution.Tangents"/>.
    /// </summary>
    Convex = 32,

    /// <summary>It is an <see cref="IPricer"/>. The host says so for it.</summary>
    Pricer = 64,

    /// <summary>It is an <see cref="ISeparator"/>. The host says so for it.</summary>
    Separator = 128,

    /// <summary>It is an <see cref="IAnalyzer"/>. The host says so for it.</summary>
    Analyses = 256,

    /// <summary>It is an <see cref="ISpecializedAlgorithm"/>. The host says so for it.</summary>
    Specialized = 512,
}
