using System.Text.Json;

namespace Lp.Coordinator.Storage;

/// <summary>The folder given as <c>--data</c>. A lone coordinator holds its lock alone, and those of a cluster share it.</summary>
internal sealed class DataFolder : IDisposable
{
    public const int Version = 1;

    /// <summary>No submission takes this long between storing its problem and its record.</summary>
    private static readonly TimeSpan PendingLife = TimeSpan.FromHours(1);

    private readonly string _root;
    private readonly FileStream _lock;

    private DataFolder(string root, FileStream held, string id) => (_root, _lock, Id) = (root, held, id);

    /// <summary>Random, and fixed when the folder is made. It shows that the coordinators of a cluster have the same folder.</summary>
    public string Id { get; }

    public string DatabasePath => Path.Combine(_root, "jobs.db");

    private string JobsPath => Path.Combine(_root, "jobs");

    private string PendingPath => Path.Combine(_root, "pending");

    /// <exception cref="InputException">The folder cannot be written, is in use, or is of another kind or a later version.</exception>
    public static DataFolder Open(string path, bool clustered)
    {
        FileStream? held = null;
        try
        {
            var root = Directory.CreateDirectory(path).FullName;
            held = Lock(path, clustered);
            var folder = new DataFolder(root, held, Identify(Path.Combine(root, "format.json"), clustered ? "redis" : "sqlite"));
            Directory.CreateDirectory(folder.JobsPath);
            Directory.CreateDirectory(folder.PendingPath);
            Disk.SyncFolder(root);
            held = null;
            return folder;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, null, $"the data folder cannot be used: {error.Message}");
        }
        finally
        {
            held?.Dispose();
        }
    }

    /// <summary>Whether text has the form of a job's id. No other text ever becomes part of a path.</summary>
    public static bool IsJobId(string text) => text.Length == 32 && text.All(char.IsAsciiHexDigitLower);

    public JobFiles FilesOf(string id) =>
        IsJobId(id) ? new(Path.Combine(JobsPath, id)) : throw new ArgumentException("This is not a job's id.", nameof(id));

    /// <summary>
    /// Makes a new job's folder, marked as pending until <see cref="Settle"/>. Only a marked folder is ever removed for having no record,
    /// so a lost database does not take the files with it.
    /// </summary>
    public JobFiles Create(string id) => StorageException.Guard("problem", () =>
    {
        File.WriteAllBytes(Path.Combine(PendingPath, id), []);
        Directory.CreateDirectory(Path.Combine(JobsPath, id));
        Disk.SyncFolder(JobsPath);
        return FilesOf(id);
    });

    /// <summary>Ends a folder's pending state: it stays if its job has a record.</summary>
    public void Settle(string id, bool recorded)
    {
        if (!recorded)
            FilesOf(id).Delete();
        StorageException.Guard("problem", () => File.Delete(Path.Combine(PendingPath, id)));
    }

    /// <summary>The ids of submissions that a crash has left pending.</summary>
    public string[] Abandoned(DateTimeOffset now) => StorageException.Guard<string[]>("problem", () =>
    [
        .. new DirectoryInfo(PendingPath).EnumerateFiles()
            .Where(mark => IsJobId(mark.Name) && now - mark.LastWriteTimeUtc > PendingLife).Select(mark => mark.Name),
    ]);

    public void Dispose() => _lock.Dispose();

    // The system frees the lock when its process ends, however that happens.
    private static FileStream Lock(string path, bool shared)
    {
        var file = Path.Combine(path, "lock");
        try
        {
            return shared
                ? new(file, FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read)
                : new(file, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (error.HResult is 11 or 35 or unchecked((int)0x80070020))
        {
            throw new InputException(
                path, null, "another coordinator is using this data folder. Coordinators can share one only if all have --redis.");
        }
    }

    private static string Identify(string path, string records)
    {
        if (!File.Exists(path))
            Found(path, new(Version, records, Guid.NewGuid().ToString("N")));

        var format = Read(path);
        if (format?.Version > Version)
            throw new InputException(path, null, StorageException.TooNew("data folder", format.Version, Version).Message);
        if (format is not { Version: Version, Records: "redis" or "sqlite", Id.Length: > 0 })
            throw new InputException(path, null, "this does not describe a coordinator's data folder. Restore it, or name another folder.");
        return format.Records == records ? format.Id : throw new InputException(path, null, format.Records == "redis"
            ? "this folder's job records are in Redis. Give --redis, or name another folder."
            : "this folder's job records are in SQLite, where a cluster cannot see them. Leave out --redis, or name another folder.");
    }

    // Of several coordinators that start together, the first to link its file founds the folder.
    private static void Found(string path, Format format)
    {
        var own = $"{path}.{format.Id}";
        Disk.WriteAtomically(own, file => JsonSerializer.Serialize(file, format, JsonSerializerOptions.Web));
        Disk.MoveUnlessTaken(own, path);
    }

    private static Format? Read(string path)
    {
        try
        {
            return JsonSerializer.Deserialize<Format>(File.ReadAllText(path), JsonSerializerOptions.Web);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Format(int Version, string Records, string Id);
}
