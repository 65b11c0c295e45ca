using System.Diagnostics;
using Lp.Coordinator.Jobs;
using Lp.Coordinator.Records;
using Lp.Coordinator.Storage;
using Lp.Formats;
using Lp.Protocol;
using Part = Lp.Protocol.V1.SubmitRequest.PartOneofCase;
using V1 = Lp.Protocol.V1;

namespace Lp.Coordinator.Uploads;

/// <summary>Collects a submission's parts, and reads them as a problem. A malformed one is an <see cref="InputException"/>.</summary>
internal sealed class Upload(CoordinatorSettings settings) : IDisposable
{
    private readonly Dictionary<V1.FileRole, UploadedFile> _files = [];
    private readonly UploadLimits _limits = new(settings);
    private V1.SolveOptions? _options;
    private V1.Model? _model;
    private V1.BlockStructure? _structure;
    private V1.ScenarioSet? _scenarios;
    private V1.Sampling? _sampling;
    private V1.Basis? _start;
    private V1.BaseJob? _baseJob;

    /// <summary>The job that the upload changes, if it has no model of its own.</summary>
    public string? BaseJobId => _baseJob?.JobId;

    public void Add(V1.SubmitRequest part)
    {
        _limits.Count(part);
        UnknownFields.Refuse(part);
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
            case Part.Scenarios:
                (_scenarios ??= new()).MergeFrom(part.Scenarios);
                break;
            case Part.Start:
                (_start ??= new()).MergeFrom(part.Start);
                break;
            case Part.BaseJob:
                (_baseJob ??= new()).MergeFrom(part.BaseJob);
                break;
            case Part.Sampling:
                _sampling = _sampling is null ? part.Sampling : throw new InputException("The upload has its sampling twice.");
                break;
            default:
                throw new InputException("A part of the upload is empty.");
        }

        if (_files.Count > 0 && (_model is not null || _structure is not null || _scenarios is not null || _start is not null))
            throw new InputException("The upload has both files and structured messages. Send one or the other.");
    }

    public Submission Read(Action<string> warn)
    {
        var start = Stopwatch.GetTimestamp();
        var options = Checked("The options are", () => (_options ?? new()).FromWire());
        if (_sampling is not null && !_files.ContainsKey(V1.FileRole.Stoch))
            throw new InputException("The upload has a sampling, but no stoch file to draw from.");
        var problem = _model is { } model ? ReadMessages(model) : ReadFiles(warn);
        _limits.Check(problem);
        if (_start is { } basis)
            problem = Checked("The start is", () => problem.WithStart(basis.FromWire()));
        if (_files.TryGetValue(V1.FileRole.Basis, out var basisFile))
            problem = ProblemFile.WithStart(problem, basisFile.Open(), basisFile.Name, warn);
        var fileName = _files.GetValueOrDefault(V1.FileRole.Model)?.Name.Split('/', '\\')[^1] ?? "";
        return new(problem, options, ModelFacts.Of(problem, options, Stopwatch.GetElapsedTime(start)) with { FileName = fileName });
    }

    public Submission Revise(JobRecord earlier, JobFiles files, ProgressLog log)
    {
        if (_files.Count > 0 || _model is not null || _structure is not null || _scenarios is not null
            || _start is not null || _sampling is not null)
        {
            throw new InputException("The upload has both a base job and parts of a problem. Send one or the other.");
        }

        var options = Checked("The options are", () => (_options ?? new()).FromWire());
        var submission = JobRevision.Read(earlier, files, _baseJob!.ChangesFromWire(), options, log);
        _limits.Check(submission.Problem);
        return submission;
    }

    public void Dispose()
    {
        _limits.Dispose();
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
            _files[chunk.Role] = file = new(chunk.Name, _limits.OfReaders);
        if (file.Name.Length == 0)
            throw new InputException("A file's first chunk needs its name.");
        return chunk.Name.Length == 0 || chunk.Name == file.Name
            ? file
            : throw new InputException($"The files '{file.Name}' and '{chunk.Name}' have the same role. Send one file in each role.");
    }

    private Problem ReadMessages(V1.Model wire)
    {
        var problem = Checked("The model is", () => new Problem(wire.FromWire(), _structure?.FromWire(wire.RowNames)));
        return _scenarios is not { } scenarios ? problem
            : _structure is null ? Checked("The scenarios are", () => Problem.Stochastic(problem.Model, scenarios.FromWire()))
            : throw new InputException("The upload has both scenarios and a structure. The scenarios are the blocks, so send only them.");
    }

    private Problem ReadSmps(UploadedFile core, Action<string> warn)
    {
        if (!_files.TryGetValue(V1.FileRole.Time, out var time) || !_files.TryGetValue(V1.FileRole.Stoch, out var stoch)
            || _files.ContainsKey(V1.FileRole.Structure))
        {
            throw new InputException("A stochastic program needs both a time file and a stoch file, and takes no structure file.");
        }

        var sampling = _sampling is null ? null : _sampling.HasSeed ? new(_sampling.Count, _sampling.Seed) : new Sampling(_sampling.Count);
        return SmpsFile.Read((core.Open(), core.Name), (time.Open(), time.Name), (stoch.Open(), stoch.Name), sampling, warn);
    }

    private Problem ReadFiles(Action<string> warn)
    {
        if (!_files.TryGetValue(V1.FileRole.Model, out var modelFile))
            throw new InputException("The upload has no model.");
        if (_files.ContainsKey(V1.FileRole.Time) || _files.ContainsKey(V1.FileRole.Stoch))
            return ReadSmps(modelFile, warn);

        var model = ModelFile.Read(modelFile.Open(), modelFile.Name, warn);
        return _files.TryGetValue(V1.FileRole.Structure, out var structureFile)
            ? new(model, StructureFile.Read(structureFile.Open(), structureFile.Name, model, warn))
            : new(model);
    }
}
