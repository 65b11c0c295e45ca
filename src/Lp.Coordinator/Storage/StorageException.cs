using Grpc.Core;
using Lp.Protocol;

namespace Lp.Coordinator.Storage;

/// <summary>A file or a record cannot be read or written. The message is fit for a client, and names no path of the server.</summary>
internal sealed class StorageException(StatusCode code, string message, Exception? cause = null) : IOException(message, cause)
{
    public StatusCode Code => code;

    /// <summary>Whether trying again cannot help.</summary>
    public bool IsPermanent => code is StatusCode.DataLoss or StatusCode.FailedPrecondition;

    public static StorageException DiskFull(string subject, Exception cause) => new(
        StatusCode.ResourceExhausted,
        $"The {subject} cannot be stored, because the coordinator's disk is full. Free some space, or delete finished jobs.",
        cause);

    public static StorageException Damaged(string subject, string how) =>
        new(StatusCode.DataLoss, $"The stored {subject} is damaged: {how}.");

    public static StorageException TooNew(string subject, long version, int known) => new(
        StatusCode.FailedPrecondition,
        $"The stored {subject} has format version {version}, and this release reads up to {known}. Use the later release that wrote it.");

    /// <summary>Runs a step on files, and explains its failure.</summary>
    public static T Guard<T>(string subject, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (Exception error) when (error is (IOException and not StorageException) or UnauthorizedAccessException)
        {
            throw Explain(subject, error);
        }
    }

    public static void Guard(string subject, Action step) => Guard(subject, () =>
    {
        step();
        return true;
    });

    /// <summary>Words the failure of a step on files.</summary>
    public static StorageException Explain(string subject, Exception error)
    {
        if (error is StorageException explained)
            return explained;

        // ENOSPC, EDQUOT on Linux and on macOS, and the two codes of Windows.
        if (error.HResult is 28 or 122 or 69 or unchecked((int)0x80070070) or unchecked((int)0x80070027))
            return DiskFull(subject, error);
        var cause = error switch
        {
            UnauthorizedAccessException => "permission is denied",
            FileNotFoundException or DirectoryNotFoundException => "a file or folder is missing",
            _ => error.Message.Split(" : ")[0].TrimEnd('.'),
        };
        return new StorageException(StatusCode.Unavailable, $"The coordinator's data folder cannot hold the {subject}: {cause}.", error);
    }

    public RpcException ToWire() => Errors.Status(code, Message);
}
