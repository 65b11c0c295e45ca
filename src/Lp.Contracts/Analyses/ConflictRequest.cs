namespace Lp;

/// <summary>Asks why a model is infeasible, and what would mend it. The answer is a <see cref="ConflictResult"/>.</summary>
public sealed record ConflictRequest : AnalysisRequest;
