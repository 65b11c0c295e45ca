using System.Buffers;
using System.IO.Pipelines;
using Lp.Formats.Text;

namespace Lp.Coordinator.Uploads;

/// <summary>A file's bytes in memory, which are freed as they are read.</summary>
/// <param name="name">The client's name for the file. It is a label, and must never be used as a path.</param>
/// <param name="limits">What its reader may take in.</param>
internal sealed class UploadedFile(string name, InputLimits limits) : IDisposable
{
    private readonly Pipe _bytes = new(new PipeOptions(pauseWriterThreshold: 0, minimumSegmentSize: 64 << 10));

    public string Name => name;

    public void Append(ReadOnlySpan<byte> data) => _bytes.Writer.Write(data);

    /// <summary>Ends the file, and gives its bytes once.</summary>
    public Stream Open()
    {
        _bytes.Writer.Complete();
        return new LimitedInput(_bytes.Reader.AsStream(), limits);
    }

    public void Dispose()
    {
        _bytes.Writer.Complete();
        _bytes.Reader.Complete();
    }
}
