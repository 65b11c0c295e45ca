namespace Lp.Conformance;

/// <summary>What the kit found for one algorithm with one set of options.</summary>
public sealed class ConformanceReport
{
    internal ConformanceReport(IReadOnlyList<CaseResult> cases) => Cases = cases;

    /// <summary>Every case, in the order of <see cref="ConformanceKit.CaseNames"/>.</summary>
    public IReadOnlyList<CaseResult> Cases { get; }

    /// <summary>Whether no case failed.</summary>
    public bool Passed => Count(CaseOutcome.Failed) == 0;

    /// <summary>A line of counts, and then each failure with its reason.</summary>
    public override string ToString() => string.Join(
        Environment.NewLine,
        Cases.Where(result => result.Outcome == CaseOutcome.Failed).Select(result => result.ToString())
            .Prepend($"{Count(CaseOutcome.Passed)} passed, {Count(CaseOutcome.Failed)} failed, {Count(CaseOutcome.Skipped)} skipped"));

    private int Count(CaseOutcome outcome) => Cases.Count(result => result.Outcome == outcome);
}
