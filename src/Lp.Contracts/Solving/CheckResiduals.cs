namespace Lp;

/// <summary>The relative residuals that the engine's check found in an answer. Those that its status does not have are null.</summary>
internal sealed record CheckResiduals(double? Primal, double? Dual, double? Gap);
