namespace Lp.Simplex.Parametric;

/// <summary>Leaves the analysis from whichever of its solves meets a limit, a cancellation or a failure.</summary>
internal sealed class AnalysisStoppedException(SolveStatus status, string message) : Exception(message)
{
    public SolveStatus Status => status;
}
