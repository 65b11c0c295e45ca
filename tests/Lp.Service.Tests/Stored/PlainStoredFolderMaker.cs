using Lp.Client;
using Lp.Coordinator.Storage;
using Lp.Formats;
using Lp.Testing;
using static Lp.Service.Tests.FolderDraft;

namespace Lp.Service.Tests;

/// <summary>Makes the stored folder of a new format version that has each kind of upload, status and checkpoint.</summary>
public sealed class PlainStoredFolderMaker : IDisposable
{
    private static readonly ProblemFiles Bakery =
        new(Path.Combine(SharedData.RepositoryRoot, "examples", "bakery.cor")) { Sampling = new Sampling(20, Seed: 1) };

    private static readonly Problem Blocks = Knapsacks.Generate(12, 3, 2).Problem;

    private readonly FolderDraft _draft = new($"v{DataFolder.Version}");

    public void Dispose() => _draft.Dispose();

    [Fact(Explicit = true)]
    public async Task Make()
    {
        await FinishJobsAsync();
        await LeaveJobsAsync();
        await _draft.SaveAsync();
    }

    /// <summary>Each kind of upload, and each status that a solve reaches by itself.</summary>
    private async Task FinishJobsAsync()
    {
        await using var cluster = await Cluster.StartAsync(new() { Workers = [], Data = _draft.Data });
        var (client, model) = (cluster.Client, Blocks.Model);
        async Task AddAsync(Task<string> submission, SolveStatus status = SolveStatus.Optimal)
        {
            var id = await submission;
            _draft.Add(id, status);
            await client.WatchAsync(id, new Recorder(), Token);
        }

        var (mps, lp) = (_draft.PathOf("blocks.mps"), _draft.PathOf("basis.lp"));
        var (dec, bas) = (_draft.PathOf("blocks.dec"), _draft.PathOf("a.bas"));
        var basis = (await _draft.SolveAsync(Blocks, new() { Method = SolveMethod.Direct })).Solution.Basis!;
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
        await using var cluster = await Cluster.StartAsync(new() { Workers = [absent], Data = _draft.Data, MaxRunningJobs = 5 });
        async Task AddAsync(string name, Problem problem, SolveOptions options, JobState awaited, SolveStatus status = SolveStatus.Optimal)
        {
            var id = await cluster.Client.SubmitAsync(Named(name, problem), options, null, Token);
            _draft.Add(id, status);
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
}
