using Lp.Workers;

namespace Lp.Cli;

/// <summary>How <c>lpf</c> ends. Scripts depend on the numbers.</summary>
internal enum ExitCode
{
    Success = 0,
    Failed = 1,
    BadInput = 2,
    Infeasible = 3,
    Unbounded = 4,
    Stopped = 5,
}

/// <summary>Gives each outcome its exit code.</summary>
internal static class ExitCodes
{
    /// <summary>Among several models, one without an answer outranks one that was proved to have no optimum.</summary>
    private static readonly ExitCode[] WorstFirst =
        [ExitCode.BadInput, ExitCode.Failed, ExitCode.Stopped, ExitCode.Infeasible, ExitCode.Unbounded, ExitCode.Success];

    public static ExitCode Of(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => ExitCode.Success,
        SolveStatus.Infeasible => ExitCode.Infeasible,
        SolveStatus.Unbounded => ExitCode.Unbounded,
        SolveStatus.Limit or SolveStatus.Cancelled => ExitCode.Stopped,
        _ => ExitCode.Failed,
    };

    /// <summary>The code of an error whose message is fit to show, or null for one that is a bug and needs its stack trace.</summary>
    public static ExitCode? Of(Exception error) => error switch
    {
        InputException => ExitCode.BadInput,
        WorkerException or IOException or UnauthorizedAccessException or OutOfMemoryException => ExitCode.Failed,
        _ => null,
    };

    public static ExitCode Worse(ExitCode first, ExitCode second) => Array.Find(WorstFirst, code => code == first || code == second);
}
