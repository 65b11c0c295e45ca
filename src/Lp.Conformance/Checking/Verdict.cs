namespace Lp.Conformance;

/// <summary>Ends a case that does not pass.</summary>
internal sealed class Verdict(CaseOutcome outcome, string reason) : Exception(reason)
{
    public CaseOutcome Outcome => outcome;

    public static Verdict Fail(string reason) => new(CaseOutcome.Failed, reason);

    public static Verdict Skip(string reason) => new(CaseOutcome.Skipped, reason);

    public static void Require(bool holds, string reason)
    {
        if (!holds)
            throw Fail(reason);
    }
}
