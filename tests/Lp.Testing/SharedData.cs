namespace Lp.Testing;

/// <summary>Finds the public reference models and Redis, which are not part of the repository.</summary>
public static class SharedData
{
    /// <summary>The folder that holds the solution file.</summary>
    public static string RepositoryRoot { get; } = FindRepositoryRoot();

    private static string Root => Environment.GetEnvironmentVariable("LP_DATA") ?? Path.Combine(RepositoryRoot, "..", "shared", "data");

    /// <summary>The path of a file or folder of the data. Where it is absent the test is skipped, or fails under CI.</summary>
    public static string Require(params string[] parts)
    {
        var path = Path.GetFullPath(Path.Combine([Root, .. parts]));
        Prerequisite.Require(Path.Exists(path), $"The reference data is absent ({path}). Set LP_DATA to its folder.");
        return path;
    }

    /// <summary>Starts a Redis of the test's own. Where there is none the test is skipped, or fails under CI.</summary>
    public static Task<Processes.RedisServer> RequireRedisAsync(bool durable = true)
    {
        Prerequisite.Require(Processes.RedisServer.Program is not null, "redis-server is not on the PATH. Install it to test clusters.");
        return Processes.RedisServer.StartAsync(durable);
    }

    /// <summary>The rows of a folder's table of reference answers, each by column title.</summary>
    public static IReadOnlyList<IReadOnlyDictionary<string, string>> Expected(string folder)
    {
        var lines = File.ReadAllLines(Require(folder, "expected.tsv")).Select(line => line.Split('\t')).ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary(cell => cell.First, cell => cell.Second))];
    }

    private static string FindRepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Lp.Framework.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run from inside the repository.");
        return folder.FullName;
    }
}
