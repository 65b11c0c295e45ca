namespace Lp.Simplex;

/// <summary>What an elimination must keep to.</summary>
/// <param name="Threshold">The least share of its column's largest entry that a pivot may have.</param>
/// <param name="Budget">Says when the solve is interrupted.</param>
/// <param name="MostWork">The number of handled entries at which it gives up.</param>
internal readonly record struct EliminationLimits(double Threshold, Budget Budget, long MostWork = long.MaxValue);
