using Grpc.Core;
using Lp.Formats.Text;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Coordinator.Uploads;

/// <summary>Refuses an upload with RESOURCE_EXHAUSTED at the first part that takes it over a limit.</summary>
internal sealed class UploadLimits(CoordinatorSettings settings) : IDisposable
{
    private readonly Dictionary<V1.FileRole, UnpackedSize> _files = [];
    private long _sent;
    private long _unpacked;

    /// <summary>The limits again, for the files' readers. Bzip2 cannot be unpacked chunk by chunk, so only they can measure it.</summary>
    public InputLimits OfReaders { get; } = new()
    {
        UnpackedBytes = settings.MaxUnpackedBytes,
        ModelSize = settings.MaxModelSize,
        Refusal = error => Refusal(error.Message),
    };

    public void Count(V1.SubmitRequest part)
    {
        _sent += part.CalculateSize();
        if (_sent > settings.MaxUploadBytes)
            throw Refusal($"The upload is over the limit of {settings.MaxUploadBytes} bytes. A file takes less room as gzip.");

        if (part.File is { } chunk)
        {
            if (!_files.TryGetValue(chunk.Role, out var size))
                _files[chunk.Role] = size = new();
            _unpacked += size.Add(chunk.Data.Memory, settings.MaxUnpackedBytes - _unpacked);
            if (_unpacked > settings.MaxUnpackedBytes)
                throw Refusal($"The upload's files unpack to more than the limit of {settings.MaxUnpackedBytes} bytes.");
        }
    }

    /// <summary>Scenarios multiply their core, so a short upload can stand for a problem that no machine could answer.</summary>
    public void Check(Problem problem)
    {
        var size = problem.Equivalent is { } whole
            ? whole.RowCount + whole.ColumnCount
            : (long)problem.Model.RowCount + problem.Model.ColumnCount;
        if (size > settings.MaxModelSize)
            throw Refusal($"The problem has {size} rows and columns in all, which is over the limit of {settings.MaxModelSize}.");
    }

    public void Dispose()
    {
        foreach (var file in _files.Values)
            file.Dispose();
    }

    private static RpcException Refusal(string message) => Errors.Status(StatusCode.ResourceExhausted, message);
}
