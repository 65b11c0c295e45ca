namespace Lp.Workers;

/// <summary>A worker was lost, or a plugin on it failed. The message names which, and is fit to show.</summary>
internal class WorkerException(string message, Exception? cause = null) : Exception(message, cause);

/// <summary>A hold on a worker has ended, with all that it held. The same call may succeed elsewhere.</summary>
internal sealed class WorkerLostException(LossKind kind, string message, Exception? cause = null) : WorkerException(message, cause)
{
    public LossKind Kind => kind;
}

/// <summary>How a hold on a worker ended.</summary>
internal enum LossKind
{
    /// <summary>The worker died, froze or was cut off. Any work on it may be the cause, or none.</summary>
    Vanished,

    /// <summary>The worker was told to stop, so no work on it is to blame.</summary>
    Drained,

    /// <summary>An isolated hold's process ended while its worker lived on, so this job's work is to blame.</summary>
    Crashed,
}
