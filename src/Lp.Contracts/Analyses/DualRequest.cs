namespace Lp;

/// <summary>Asks a solve or a job for its model's dual, as a <see cref="DualResult"/>. <see cref="Model.ToDual"/> needs no solve.</summary>
public sealed record DualRequest : AnalysisRequest;

/// <summary>The answer to a <see cref="DualRequest"/>.</summary>
/// <param name="Dual">What <see cref="Model.ToDual"/> gives.</param>
public sealed record DualResult(Model Dual) : AnalysisResult;
