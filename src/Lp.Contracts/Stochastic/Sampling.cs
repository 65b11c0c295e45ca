namespace Lp;

/// <summary>
/// Draws equally likely scenarios in place of all. The same files and seed give the same ones on every platform and release.
/// </summary>
/// <param name="Count">The number of scenarios, at least 1. A larger sample starts with the smaller one of the same seed.</param>
/// <param name="Seed">Chooses the sample.</param>
public sealed record Sampling(int Count, long Seed = 1);
