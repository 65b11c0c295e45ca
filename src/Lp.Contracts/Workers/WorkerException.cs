namespace Lp.Workers;

/// <summary>A worker was lost, or a plugin on it failed. The message names which, and is fit to show.</summary>
internal sealed class WorkerException(string message, Exception? cause = null) : Exception(message, cause);
