using System.Text;
using Lp.Client;
using Lp.Coordinator.Jobs;
using Lp.Coordinator.Records;
using Lp.Coordinator.Storage;
using Lp.Engine;
using Lp.Runtime;
using Lp.Testing;
using Lp.Workers;
using Microsoft.Data.Sqlite;

namespace Lp.Service.Tests;

/// <summary>A data folder on its way to being stored with the tests. It overwrites nothing.</summary>
internal sealed class FolderDraft : IDisposable
{
    public const string Owner = "stored/1";

    /// <summary>A job that finishes in the far future outlasts any retention.</summary>
    private static readonly DateTimeOffset Never = new(2999, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly TempFolder _folder;
    private readonly WorkerRuntime _runtime;
    private readonly List<(string Id, SolveStatus Status)> _jobs = [];

    public FolderDraft(string name)
    {
        Target = Path.Combine(StoredJob.Root, name);
        Assert.False(Directory.Exists(Target), $"{Target} exists, and must stay as it is.");
        (_folder, _runtime) = (new(), new(PluginCatalog.Load([Generators], Assert.Fail), 1));
    }

    /// <summary>The folder of the example pricer and separator.</summary>
    public static string Generators => BuildOutput.Of("examples/Lp.Examples.Generation");

    public string Target { get; }

    public string Data => PathOf("data");

    public static Problem Named(string name, Problem problem) => problem.Scenarios is { } scenarios
        ? Problem.Stochastic(problem.Model with { Name = name }, scenarios)
        : new Problem(problem.Model with { Name = name }, problem.Structure);

    /// <summary>A scratch file, which is not stored.</summary>
    public string PathOf(string name) => _folder.PathOf(name);

    /// <summary>Notes a job of the folder, and how it must end.</summary>
    public void Add(string id, SolveStatus status) => _jobs.Add((id, status));

    public Task<SolveResult> SolveAsync(Problem problem, SolveOptions options) => SolveAsync(problem, options, null, null);

    /// <summary>Stores the folder, whose coordinator must have stopped, with its table and its records as Redis holds them.</summary>
    public async Task SaveAsync()
    {
        List<string> table = [StoredJob.Header];
        List<JobRecord> records = [];
        using (var store = new SqliteStore(Path.Combine(Data, "jobs.db")))
        {
            foreach (var (id, status) in _jobs)
            {
                table.Add((await SettleAsync(store, id, status)).ToLine());
                records.Add((await store.FindAsync(id))!);
            }
        }

        Scrub();
        var commands = await RedisDump.OfAsync(records);
        StoredJob.CopyFolder(Data, Path.Combine(Target, "data"));
        await File.WriteAllTextAsync(Path.Combine(Target, StoredJob.Table), string.Join('\n', table) + '\n', Token);
        await File.WriteAllTextAsync(Path.Combine(Target, RedisDump.FileName), string.Join('\n', commands) + '\n', Token);
    }

    public void Dispose()
    {
        _runtime.Dispose();
        _folder.Dispose();
    }

    /// <summary>Gives a job its lasting record. An open one that names a method is left as a killed coordinator would leave it.</summary>
    private async Task<StoredJob> SettleAsync(SqliteStore store, string id, SolveStatus status)
    {
        var record = (await store.FindAsync(id))!;
        var (problem, options) = new JobFiles(FolderOf(record)).ReadProblem();
        var savedRound = record.IsFinished || options.Method == SolveMethod.Auto ? 0 : await SolvePartlyAsync(record, problem, options);

        var lasting = record with { Owner = Owner, Running = savedRound > 0, FinishTime = record.IsFinished ? Never : null };
        Assert.True(await store.ReplaceAsync(id, (await store.ReadAsync(id))!, lasting.ToJson(), lasting.FinishTime));
        SolveOptions plain = options.Generation is { } source ? new() { Generation = source } : new() { Method = SolveMethod.Direct };
        var optimum = status == SolveStatus.Optimal ? (await SolveAsync(problem, plain)).Solution.Objective : null;
        var state = record.IsFinished ? JobState.Finished : savedRound > 0 ? JobState.Running : JobState.Queued;
        return new(id, record.ToWire().Name, state, status, optimum, savedRound);
    }

    /// <summary>Solves for two thirds of the rounds, and returns their number.</summary>
    private async Task<int> SolvePartlyAsync(JobRecord record, Problem problem, SolveOptions options)
    {
        var rounds = (await SolveAsync(problem, options with { Trace = JournalLevel.None })).Rounds!.Value * 2 / 3;
        var files = new JobFiles(FolderOf(record));
        using var stop = new CancellationTokenSource();
        using var journal = record.Trace is null ? null : new JobJournal(files.Journal, record.Attempt, Assert.Fail);
        var checkpoints = new JobCheckpoints(files, record.Attempt, TimeSpan.Zero, journal, CancellationToken.None);
        await SolveAsync(problem, options, new Stopper(rounds, stop, journal), checkpoints);
        Assert.InRange(checkpoints.Count, 1, rounds);
        File.Delete(Path.Combine(FolderOf(record), $"events-{record.Attempt:D6}"));
        return rounds;
    }

    /// <summary>Removes the old records from the database's free pages, and checks that nothing tells of the machine.</summary>
    private void Scrub()
    {
        using (var database = new SqliteConnection($"Data Source={Path.Combine(Data, "jobs.db")};Pooling=False"))
        {
            database.Open();
            using var vacuum = new SqliteCommand("VACUUM", database);
            vacuum.ExecuteNonQuery();
        }

        File.Delete(Path.Combine(Data, "lock"));
        foreach (var file in Directory.GetFiles(Data, "*", SearchOption.AllDirectories))
        {
            foreach (var trace in new[] { $"{Environment.MachineName}/", Path.GetTempPath(), SharedData.RepositoryRoot })
                Assert.DoesNotContain(trace, File.ReadAllText(file, Encoding.Latin1), StringComparison.Ordinal);
        }
    }

    private string FolderOf(JobRecord record) => Path.Combine(Data, "jobs", record.Id);

    private async Task<SolveResult> SolveAsync(Problem problem, SolveOptions options, Stopper? stopper, JobCheckpoints? checkpoints)
    {
        await using var worker = _runtime.OpenJob();
        return await SolveEngine.SolveAsync(
            problem, options, new FixedFleet([worker]), stopper, stopper?.Stop.Token ?? Token, checkpoints: checkpoints);
    }

    private sealed record Stopper(int Round, CancellationTokenSource Stop, JobJournal? Journal) : ISolveObserver
    {
        public void RoundEnded(RoundEvent round)
        {
            if (round.Round == Round)
                Stop.Cancel();
        }

        public void Traced(ReadOnlySpan<byte> lines) => Journal?.Append(lines);
    }
}
