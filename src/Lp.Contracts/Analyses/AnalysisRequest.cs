namespace Lp;

/// <summary>A question about a linear model, which a solve answers when it is given as <see cref="SolveOptions.Analysis"/>.</summary>
public abstract record AnalysisRequest
{
    private protected AnalysisRequest()
    {
    }

    /// <summary>Refuses, before anything is solved, a question that does not fit the model.</summary>
    /// <exception cref="InputException">It names a row or column that the model lacks, or the model is too large for it.</exception>
    internal virtual void CheckFits(Problem problem)
    {
    }
}
