namespace Lp.Conformance;

/// <summary>One demand on an algorithm. Its body returns if the demand is met, and throws a <see cref="Verdict"/> if not.</summary>
internal sealed record Case(string Name, Action<Trial> Body);
