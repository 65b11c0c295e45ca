using System.IO.Hashing;
using Lp.Coordinator.Storage;

namespace Lp.Coordinator.Jobs;

/// <summary>
/// Writes an attempt's journal to disk as it comes, behind the pieces that earlier attempts wrote up to its checkpoint. If the disk
/// fails, the journal is given up and the solve goes on: one that waited for room would hold up the workers' threads.
/// </summary>
internal sealed class JobJournal(JournalFiles files, int attempt, Action<string> warn) : IDisposable
{
    private readonly Lock _gate = new();
    private readonly XxHash3 _hash = new();
    private JournalPiece[] _earlier = [];
    private FileStream? _file;
    private long _length;

    /// <summary>Why the journal was given up, if it was.</summary>
    public StorageException? Loss { get; private set; }

    /// <summary>Takes the pieces of the checkpoint that the solve goes on from, or none for a fresh start.</summary>
    /// <exception cref="StorageException">They are damaged, and so the checkpoint is of no use.</exception>
    public void ResumeAfter(JournalPiece[] pieces) => _earlier = files.Checked(pieces);

    public void Append(ReadOnlySpan<byte> lines) => Write(lines, sync: false);

    /// <summary>
    /// Makes all lines so far durable, and returns the pieces that hold the whole journal up to here, or null after a loss.
    /// </summary>
    public JournalPiece[]? Seal()
    {
        lock (_gate)
        {
            Write([], sync: true);
            return Loss is null ? [.. _earlier, new(attempt, _length, _hash.GetCurrentHashAsUInt64())] : null;
        }
    }

    public void Dispose()
    {
        try
        {
            _file?.Dispose();
        }
        catch (IOException)
        {
            // Only sealed lines count, and they are on disk.
        }
    }

    private void Write(ReadOnlySpan<byte> lines, bool sync)
    {
        lock (_gate)
        {
            if (Loss is not null)
                return;
            try
            {
                (_file ??= files.Create(attempt)).Write(lines);
                _hash.Append(lines);
                _length += lines.Length;
                if (sync)
                    _file.Flush(flushToDisk: true);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                GiveUp(StorageException.Explain(JournalFiles.Subject, error));
            }
        }
    }

    // The file's room is better used for the result.
    private void GiveUp(StorageException cause)
    {
        Loss = cause;
        warn($"{cause.Message} The solve goes on without its journal.");
        Dispose();
        try
        {
            files.Delete(attempt);
        }
        catch (StorageException)
        {
            // It goes with the job.
        }
    }
}
