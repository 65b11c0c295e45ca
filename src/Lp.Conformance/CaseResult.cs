namespace Lp.Conformance;

/// <summary>How a case ended.</summary>
public enum CaseOutcome
{
    /// <summary>The algorithm broke the contract, threw, or did not return in time.</summary>
    Failed = 0,

    /// <summary>The algorithm did all that the case asks.</summary>
    Passed = 1,

    /// <summary>The case does not apply, as when it tests a capability that the algorithm does not declare.</summary>
    Skipped = 2,
}

/// <summary>What one case found.</summary>
public sealed class CaseResult
{
    internal CaseResult(string name, CaseOutcome outcome, string? reason) => (Name, Outcome, Reason) = (name, outcome, reason);

    /// <summary>The case's name, such as <c>optimal/ranges</c>.</summary>
    public string Name { get; }

    /// <summary>How it ended.</summary>
    public CaseOutcome Outcome { get; }

    /// <summary>Why it failed or was skipped, and null when it passed.</summary>
    public string? Reason { get; }

    /// <summary>The outcome, the name and the reason.</summary>
    public override string ToString() =>
        $"{(Outcome == CaseOutcome.Failed ? "FAILED" : Outcome.ToString().ToLowerInvariant()),-8}{Name}"
        + (Reason is null ? "" : $": {Reason}");
}
