namespace Lp.Simplex.Parametric;

/// <summary>What a solve at one point proves about all the others.</summary>
/// <param name="IsInside">Whether the point is in the domain, where the moving data leave the model feasible and bounded.</param>
/// <param name="Form">
/// Inside, a function that equals the convex value function at the point and nowhere exceeds it.
/// Outside, a function that is negative at the point and nowhere in the domain.
/// </param>
/// <param name="Values">Inside, the optimal columns that are not zero.</param>
internal sealed record Probe(bool IsInside, LinearForm Form, (int Column, double Value)[] Values);
