using Lp.Formats;

namespace Lp.Cli;

/// <summary>Where models are solved: in this process, on worker processes, or on a coordinator.</summary>
internal interface IVenue : IDisposable
{
    /// <summary>Reads and solves one of the request's models.</summary>
    /// <exception cref="InputException">A file or an option is bad.</exception>
    /// <exception cref="OperationCanceledException">The cancellation came before the solve began, so there is no answer at all.</exception>
    Task<Answer> SolveAsync(ProblemFiles files, SolveRequest request, ISolveObserver progress, CancellationToken cancellation);
}

/// <summary>A solve's summary, and the ways to write its solution and a basis to a path.</summary>
internal sealed record Answer(SolveSummary Summary, Action<string> WriteSolution, Action<string, Basis> WriteBasis)
{
    /// <summary>Whether what was solved is linear and continuous, if the model was read in this process.</summary>
    public bool? IsLinearProgram { get; init; }
}
