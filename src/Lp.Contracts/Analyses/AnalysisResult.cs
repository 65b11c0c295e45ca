namespace Lp;

/// <summary>The answer to an <see cref="AnalysisRequest"/>. Each kind of request has its own kind of result.</summary>
public abstract record AnalysisResult
{
    private protected AnalysisResult()
    {
    }
}
