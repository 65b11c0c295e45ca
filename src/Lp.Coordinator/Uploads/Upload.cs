using System.Diagnostics;
using Grpc.Core;
using Lp.Coordinator.Jobs;
using Lp.Formats;
using Lp.Protocol;
using Part = Lp.Protocol.V1.SubmitRequest.PartOneofCase;
using V1 = Lp.Protocol.V1;

namespace Lp.Coordinator.Uploads;

/// <summary>Collects a submission's parts, and reads them as a problem. A malformed one is an <see cref="InputException"/>.</summary>
internal sealed class Upload(long maxBytes) : IDisposable
{
    private readonly Dictionary<V1.FileRole, UploadedFile> _files = [];
    private V1.SolveOptions? _options;
    private V1.Model? _model;
    private V1.BlockStructure? _structure;
    private long _bytes;

    public void Add(V1.SubmitRequest part)
    {
        _bytes += part.CalculateSize();
        if (_bytes > maxBytes)
        {
            throw Errors.Status(
                StatusCode.ResourceExhausted, $"The upload is over the limit of {maxBytes} bytes. A file takes less room as gzip.");
        }

        switch (part.PartCase)
        {
            case Part.Options:
                _options = _options is null ? part.Options : throw new InputException("The upload has its options twice.");
                break;
            case Part.File:
                FileOf(part.File).Append(part.File.Data.Span);
                break;
            case Part.Model:
                (_model ??= new()).MergeFrom(part.Model);
                break;
            case Part.Structure:
                (_structure ??= new()).MergeFrom(part.Structure);
                break;
            default:
                throw new InputException("A part of the upload is empty, or of a kind that this coordinator's version does not know.");
        }

        if (_files.Count > 0 && (_model is not null || _structure is not null))
            throw new InputException("The upload has both files and structured messages. Send one or the other.");
    }

    public Submission Read(Action<string> warn)
    {
        var start = Stopwatch.GetTimestamp();
        var options = Checked("The options are", () => (_options ?? new()).FromWire());
        var problem = _model is { } model
            ? Checked("The model is", () => new Problem(model.FromWire(), _structure?.FromWire()))
            : ReadFiles(warn);
        return new(problem, options, ModelFacts.Of(problem.Model, Stopwatch.GetElapsedTime(start)));
    }

    public void Dispose()
    {
        foreach (var file in _files.Values)
            file.Dispose();
    }

    private static T Checked<T>(string subject, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (ArgumentException error)
        {
            throw new InputException($"{subject} malformed: {error.Message}");
        }
    }

    private UploadedFile FileOf(V1.FileChunk chunk)
    {
        if (chunk.Role == V1.FileRole.Unspecified || !Enum.IsDefined(chunk.Role))
            throw new InputException("A file chunk has no role, or one that this coordinator's version does not know.");

        if (!_files.TryGetValue(chunk.Role, out var file))
            _files[chunk.Role] = file = new(chunk.Name);
        if (file.Name.Length == 0)
            throw new InputException("A file's first chunk needs its name.");
        return chunk.Name.Length == 0 || chunk.Name == file.Name
            ? file
            : throw new InputException($"The files '{file.Name}' and '{chunk.Name}' have the same role. Send one file in each role.");
    }

    private Problem ReadFiles(Action<string> warn)
    {
        if (!_files.TryGetValue(V1.FileRole.Model, out var modelFile))
            throw new InputException("The upload has no model.");

        var model = ModelFile.Read(modelFile.Open(), modelFile.Name, warn);
        return _files.TryGetValue(V1.FileRole.Structure, out var structureFile)
            ? new(model, StructureFile.Read(structureFile.Open(), structureFile.Name, model, warn))
            : new(model);
    }
}
