namespace Lp;

/// <summary>Asks how far each cost and bound can move before the optimal basis changes. An optimum gets a <see cref="RangingResult"/>.</summary>
public sealed record RangingRequest : AnalysisRequest;
