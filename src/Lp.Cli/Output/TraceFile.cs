using System.IO.Compression;
using Lp.Formats.Packing;

namespace Lp.Cli;

/// <summary>
/// Writes a solve's journal as it comes, packed as the name asks, and passes everything on. The file is not touched before
/// the first line. If it cannot be written the solve goes on, and <see cref="Finish"/> tells of it.
/// </summary>
internal sealed class TraceFile(string path, ISolveObserver next) : ISolveObserver, IDisposable
{
    private Stream? _file;
    private Exception? _failure;

    public void Traced(ReadOnlySpan<byte> lines)
    {
        try
        {
            if (_failure is null)
                (_file ??= Open()).Write(lines);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            _failure = error;
            next.Warned($"{path} cannot be written, so the solve goes on without it.");
        }

        next.Traced(lines);
    }

    public void RoundEnded(RoundEvent round) => next.RoundEnded(round);

    public void Noted(string message) => next.Noted(message);

    public void Warned(string message) => next.Warned(message);

    /// <summary>Closes the file.</summary>
    /// <exception cref="InputException">It is not complete.</exception>
    public void Finish()
    {
        Dispose();
        if (_failure is not null)
            throw new InputException(path, null, $"the trace is not complete: {_failure.Message}");
    }

    public void Dispose()
    {
        try
        {
            _file?.Dispose();
        }
        catch (IOException error)
        {
            _failure ??= error;
        }

        _file = null;
    }

    private Stream Open()
    {
        var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 1 << 14);
        return Compression.Pack(file, path, CompressionLevel.Fastest);
    }
}
