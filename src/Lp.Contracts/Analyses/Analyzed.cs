namespace Lp.Plugins;

/// <summary>What an <see cref="IAnalyzer"/> found.</summary>
/// <param name="Solution">
/// The model's answer as the analysis left it, such as a basic optimum in place of one without a basis. Its iterations are all that the
/// analysis made. Its status is that of a limit or a cancellation if one ended the analysis.
/// </param>
/// <param name="Result">The analysis, or null if it was cut short or does not apply to a model of this status.</param>
public sealed record Analyzed(Solution Solution, AnalysisResult? Result);
