namespace Lp;

/// <summary>The relative residuals that the engine's check found in an answer. Those that its status does not have are null.</summary>
internal sealed record CheckResiduals(double? Primal, double? Dual, double? Gap)
{
    /// <summary>Whether the bound, or the verdict of infeasibility, comes from a search and has no proof to check.</summary>
    public bool IsSearched { get; init; }
}
