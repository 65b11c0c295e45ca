using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Coordinator.Storage;

/// <summary>
/// One job's folder. All that a solve writes has its attempt in the name, so an owner that was replaced and wakes up overwrites nothing.
/// The job's record says which attempt's result counts. Methods block, and fail with <see cref="StorageException"/>.
/// </summary>
internal sealed class JobFiles(string folder)
{
    private const string CheckpointPrefix = "checkpoint-";
    private const string EventsPrefix = "events-";
    private const string StartName = "start";

    public JournalFiles Journal => new(folder);

    private string ProblemPath => Path.Combine(folder, "problem");

    private string StartPath => Path.Combine(folder, StartName);

    /// <summary>Stores what was submitted as a structured upload, and returns a digest that the same submission always has.</summary>
    public string WriteProblem(Problem problem, SolveOptions options) =>
        StoredFormat.Problem.Write(ProblemPath, problem.ToPieces().Prepend(new() { Options = options.ToWire() }));

    public (Problem Problem, SolveOptions Options) ReadProblem()
    {
        var (options, model) = (new V1.SolveOptions(), new V1.Model());
        V1.BlockStructure? structure = null;
        V1.ScenarioSet? scenarios = null;
        V1.Basis? start = null;
        using var file = StoredFormat.Problem.Open(ProblemPath);
        foreach (var part in StoredFormat.Problem.Messages(file, V1.SubmitRequest.Parser))
        {
            options.MergeFrom(part.Options);
            model.MergeFrom(part.Model);
            if (part.Structure is not null)
                (structure ??= new()).MergeFrom(part.Structure);
            if (part.Scenarios is not null)
                (scenarios ??= new()).MergeFrom(part.Scenarios);
            if (part.Start is not null)
                (start ??= new()).MergeFrom(part.Start);
        }

        var problem = scenarios is null
            ? new(model.FromWire(), structure?.FromWire())
            : Problem.Stochastic(model.FromWire(), scenarios.FromWire());
        return (start is null ? problem : problem.WithStart(start.FromWire()), options.FromWire());
    }

    public string WriteResult(int attempt, IEnumerable<V1.ResultPart> parts) => StoredFormat.Result.Write(ResultPath(attempt), parts);

    public Stream OpenResult(int attempt) => StoredFormat.Result.Open(ResultPath(attempt));

    /// <summary>The basis in an attempt's result, if it has one.</summary>
    public Basis? ReadBasis(int attempt)
    {
        V1.Basis? basis = null;
        using var file = OpenResult(attempt);
        foreach (var part in StoredFormat.Result.Messages(file, V1.ResultPart.Parser))
        {
            if (part.Solution?.Basis is { } piece)
                (basis ??= new()).MergeFrom(piece);
        }

        return basis?.FromWire();
    }

    /// <summary>Stores the engine's state that the job takes over from another.</summary>
    public void WriteStart(Action<Stream> write) => StoredFormat.Checkpoint.Write(StartPath, write);

    /// <summary>Opens that state, or is null if there is none.</summary>
    public Func<Stream>? Start => Opener(StartPath);

    /// <summary>Stores the engine's state at the end of an attempt's solve.</summary>
    public void WriteState(int attempt, Action<Stream> write) => StoredFormat.Checkpoint.Write(StatePath(attempt), write);

    /// <summary>Opens that state, or is null if there is none.</summary>
    public Func<Stream>? StateOf(int attempt) => Opener(StatePath(attempt));

    /// <summary>Stores the events so far. Attempt 0 is the submission, with the warnings about its files.</summary>
    public void WriteEvents(int attempt, IEnumerable<V1.JobEvent> events) => StoredFormat.Events.Write(EventsPath(attempt), events);

    /// <summary>The latest sound event log up to an attempt. Events only inform, so without one there are none.</summary>
    public IReadOnlyList<V1.JobEvent> ReadEvents(int attempt)
    {
        foreach (var path in NewestFirst(EventsPrefix, EventsPath(attempt)))
        {
            try
            {
                using var file = StoredFormat.Events.Open(path);
                return [.. StoredFormat.Events.Messages(file, V1.JobEvent.Parser)];
            }
            catch (StorageException error) when (error.IsPermanent)
            {
                // An earlier log may still have the warnings about the files.
            }
        }

        return [];
    }

    public string CheckpointPath(int attempt, int number) => Path.Combine(folder, $"{CheckpointPrefix}{attempt:D6}-{number:D9}");

    /// <summary>The checkpoints up to and including a path, newest first.</summary>
    public string[] CheckpointsUpTo(string path) => NewestFirst(CheckpointPrefix, path);

    /// <summary>Removes what a finished job no longer needs: checkpoints, its start, and drafts that a crash left.</summary>
    public void DeleteLeftovers() =>
        StorageException.Guard(
            "job", () => Array.ForEach([.. All(CheckpointPrefix), .. All(StartName), .. All("").Where(IsDraft)], File.Delete));

    public void Delete() => StorageException.Guard("job", () =>
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (DirectoryNotFoundException)
        {
            // It was never made, or another coordinator was first.
        }
    });

    private static bool IsDraft(string path) => path.EndsWith(Disk.DraftSuffix, StringComparison.Ordinal);

    private static Func<Stream>? Opener(string path) => File.Exists(path) ? () => StoredFormat.Checkpoint.Open(path) : null;

    private string EventsPath(int attempt) => Path.Combine(folder, $"{EventsPrefix}{attempt:D6}");

    private string StatePath(int attempt) => Path.Combine(folder, $"state-{attempt:D6}");

    private string ResultPath(int attempt) => Path.Combine(folder, $"result-{attempt:D6}");

    private string[] All(string prefix) =>
        StorageException.Guard("job", () => Directory.Exists(folder) ? Directory.GetFiles(folder, $"{prefix}*") : []);

    private string[] NewestFirst(string prefix, string last) =>
        [.. All(prefix).Where(path => !IsDraft(path) && string.CompareOrdinal(path, last) <= 0).OrderDescending(StringComparer.Ordinal)];
}
