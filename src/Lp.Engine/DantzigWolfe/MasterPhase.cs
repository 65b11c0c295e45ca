namespace Lp.Engine.DantzigWolfe;

/// <summary>What the master's artificial columns are for. Phases come in this order, and either of the first two may be skipped.</summary>
internal enum MasterPhase
{
    /// <summary>The start: with the true costs, artificial columns trade each row at the sides of a <see cref="PriceBox"/>.</summary>
    Boxed,

    /// <summary>Phase 1: the artificial columns measure the rows' violations, and nothing else has a cost.</summary>
    Feasibility,

    /// <summary>Phase 2: the artificial columns are shut, and the true costs hold.</summary>
    Optimality,
}
