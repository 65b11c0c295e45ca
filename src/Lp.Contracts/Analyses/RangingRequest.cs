namespace Lp;

/// <summary>Asks for a <see cref="RangingResult"/>: how far each cost and bound can move before the optimal basis changes.</summary>
public sealed record RangingRequest : AnalysisRequest;
