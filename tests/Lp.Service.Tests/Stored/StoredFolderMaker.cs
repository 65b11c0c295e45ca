using System.Text;
using Lp.Client;
using Lp.Coordinator.Jobs;
using Lp.Coordinator.Records;
using Lp.Coordinator.Storage;
using Lp.Engine;
using Lp.Formats;
using Lp.Runtime;
using Lp.Testing;
using Lp.Workers;
using Microsoft.Data.Sqlite;

namespace Lp.Service.Tests;

/// <summary>Makes the stored folder of a new format version. It runs only when asked, and overwrites nothing.</summary>
public sealed class StoredFolderMaker : IDisposable
{
    internal const string Owner = "stored/1";

    /// <summary>A job that finishes in the far future outlasts any retention.</summary>
    private static readonly DateTimeOffset Never = new(2999, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private static readonly ProblemFiles Bakery =
        new(Path.Combine(SharedData.RepositoryRoot, "examples", "bakery.cor")) { Sampling = new Sampling(20, Seed: 1) };

    private static readonly Problem Blocks = Knapsacks.Generate(12, 3, 2).Problem;

    private readonly TempFolder _folder = new();
    private readonly WorkerRuntime _runtime = new(PluginCatalog.Load([], Assert.Fail), 1);
    private readonly List<(string Id, SolveStatus Status)> _jobs = [];

    private string Data => _folder.PathOf("data");

    public void Dispose()
    {
        _runtime.Dispose();
        _folder.Dispose();
    }

    [Fact(Explicit = true)]
    public async Task Make()
    {
        var target = Path.Combine(StoredJob.Root, $"v{DataFolder.Version}");
        Assert.False(Directory.Exists(target), $"{target} exists, and must stay as it is.");
        await FinishJobsAsync();
        await LeaveJobsAsync();

        List<string> table = [StoredJob.Header];
        using (var store = new SqliteStore(Path.Combine(Data, "jobs.db")))
        {
            foreach (var (id, status) in _jobs)
                table.Add((await SettleAsync(store, id, status)).ToLine());
        }

        Scrub();
        StoredJob.CopyFolder(Data, Path.Combine(target, "data"));
        await File.WriteAllTextAsync(Path.Combine(target, StoredJob.Table), string.Join('\n', table) + '\n', Token);
    }

    private static Problem Named(string name, Problem problem) => problem.Scenarios is { } scenarios
        ? Problem.Stochastic(problem.Model with { Name = name }, scenarios)
        : new Problem(problem.Model with { Name = name }, problem.Structure);

    /// <summary>Each kind of upload, and each status that a solve reaches by itself.</summary>
    private async Task FinishJobsAsync()
    {
        await using var cluster = await Cluster.StartAsync(new() { Workers = [], Data = Data });
        var (client, model) = (cluster.Client, Blocks.Model);
        async Task AddAsync(Task<string> submission, SolveStatus status = SolveStatus.Optimal)
        {
            _jobs.Add((await submission, status));
            await client.WatchAsync(_jobs[^1].Id, new Recorder(), Token);
        }

        var (mps, lp) = (_folder.PathOf("blocks.mps"), _folder.PathOf("basis.lp"));
        var (dec, bas) = (_folder.PathOf("blocks.dec"), _folder.PathOf("a.bas"));
        var basis = (await SolveAsync(Blocks, new() { Method = SolveMethod.Direct })).Solution.Basis!;
        ModelFile.Write(mps, model);
        ModelFile.Write(lp, model);
        StructureFile.Write(dec, Blocks.Structure!, model);
        BasisFile.Write(bas, basis, model);

        await AddAsync(client.SubmitAsync(new ProblemFiles(mps) { StructurePath = dec }, null, null, Token));
        await AddAsync(client.SubmitAsync(new ProblemFiles(lp) { BasisPath = bas }, null, null, Token));
        await AddAsync(client.SubmitAsync(Bakery, null, null, Token));
        await AddAsync(client.SubmitAsync(Named("structure", Blocks), new() { Method = SolveMethod.Lagrangian, Gap = 1e-7 }, null, Token));
        await AddAsync(client.SubmitAsync(
            Named("scenarios", ProblemFile.Read(Bakery)), new() { Method = SolveMethod.Benders, CutGroups = 2 }, null, Token));
        await AddAsync(client.SubmitAsync(Named("start", Blocks).WithStart(basis), null, null, Token));

        var infeasible = model with { Name = "infeasible", RowUpper = model.RowUpper.SetItem(0, -1) };
        var unbounded = model with { Name = "unbounded", RowUpper = [.. model.RowUpper.Select(_ => double.PositiveInfinity)] };
        await AddAsync(client.SubmitAsync(new Problem(infeasible), null, null, Token), SolveStatus.Infeasible);
        await AddAsync(client.SubmitAsync(new Problem(unbounded), null, null, Token), SolveStatus.Unbounded);
        await AddAsync(
            client.SubmitAsync(Named("failed", Blocks), new() { Algorithm = "no-such-algorithm" }, null, Token), SolveStatus.Failed);
    }

    /// <summary>With no worker in reach, two jobs are stopped, five are left running, and one is left waiting behind them.</summary>
    private async Task LeaveJobsAsync()
    {
        using var port = DeadPort(out var absent);
        await using var cluster = await Cluster.StartAsync(new() { Workers = [absent], Data = Data, MaxRunningJobs = 5 });
        async Task AddAsync(string name, Problem problem, SolveOptions options, JobState awaited, SolveStatus status = SolveStatus.Optimal)
        {
            var id = await cluster.Client.SubmitAsync(Named(name, problem), options, null, Token);
            _jobs.Add((id, status));
            if (status == SolveStatus.Cancelled)
                await cluster.Client.CancelAsync(id, Token);
            await UntilAsync(async () => (await cluster.Client.GetJobAsync(id, Token)).State == awaited);
        }

        var scenarios = ProblemFile.Read(Bakery);
        await AddAsync("limit", Blocks, new() { TimeLimit = TimeSpan.FromMilliseconds(1) }, JobState.Finished, SolveStatus.Limit);
        await AddAsync("cancelled", Blocks, new(), JobState.Finished, SolveStatus.Cancelled);
        await AddAsync("dantzig-wolfe", Blocks, new() { Method = SolveMethod.DantzigWolfe }, JobState.Running);
        await AddAsync("dantzig-wolfe-copies", scenarios, new() { Method = SolveMethod.DantzigWolfe }, JobState.Running);
        await AddAsync("lagrangian", Blocks, new() { Method = SolveMethod.Lagrangian }, JobState.Running);
        await AddAsync("benders-shares", Blocks, new() { Method = SolveMethod.Benders }, JobState.Running);
        await AddAsync("benders-scenarios", scenarios, new() { Method = SolveMethod.Benders, CutGroups = 2 }, JobState.Running);
        await AddAsync("queued", Blocks, new(), JobState.Queued);
    }

    /// <summary>
    /// Gives a job its lasting record. One that names a method and has not finished is left as a killed coordinator would.
    /// </summary>
    private async Task<StoredJob> SettleAsync(SqliteStore store, string id, SolveStatus status)
    {
        var folder = Path.Combine(Data, "jobs", id);
        var (files, record, savedRound) = (new JobFiles(folder), (await store.FindAsync(id))!, 0);
        var (problem, options) = files.ReadProblem();
        if (!record.IsFinished && options.Method != SolveMethod.Auto)
        {
            using var stop = new CancellationTokenSource();
            savedRound = (await SolveAsync(problem, options)).Rounds!.Value * 2 / 3;
            var checkpoints = new JobCheckpoints(files, record.Attempt, TimeSpan.Zero, journal: null, CancellationToken.None);
            await SolveAsync(problem, options, new Stopper(savedRound, stop), checkpoints);
            Assert.InRange(checkpoints.Count, 1, savedRound);
            Array.ForEach(Directory.GetFiles(folder, $"events-{record.Attempt:D6}"), File.Delete);
        }

        var lasting = record with { Owner = Owner, Running = savedRound > 0, FinishTime = record.IsFinished ? Never : null };
        Assert.True(await store.ReplaceAsync(id, (await store.ReadAsync(id))!, lasting.ToJson(), lasting.FinishTime));
        var optimum = status == SolveStatus.Optimal
            ? (await SolveAsync(problem, new() { Method = SolveMethod.Direct })).Solution.Objective
            : null;
        var state = record.IsFinished ? JobState.Finished : savedRound > 0 ? JobState.Running : JobState.Queued;
        return new(id, record.ToWire().Name, state, status, optimum, savedRound);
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

    private async Task<SolveResult> SolveAsync(
        Problem problem, SolveOptions options, Stopper? stopper = null, JobCheckpoints? checkpoints = null)
    {
        await using var worker = _runtime.OpenJob();
        return await SolveEngine.SolveAsync(
            problem, options, new FixedFleet([worker]), stopper, stopper?.Stop.Token ?? Token, null, checkpoints);
    }

    private sealed record Stopper(int Round, CancellationTokenSource Stop) : ISolveObserver
    {
        public void RoundEnded(RoundEvent round)
        {
            if (round.Round == Round)
                Stop.Cancel();
        }
    }
}
