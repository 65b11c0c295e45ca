using Lp.Client;
using Lp.Coordinator.Storage;
using Lp.Formats;
using Lp.Testing;
using Lp.Worker;
using static Lp.Service.Tests.FolderDraft;

namespace Lp.Service.Tests;

/// <summary>
/// Makes the stored folder of a new format version that has journals, last states, changed jobs, analyses and each kind of model.
/// Beside it go the files that a user keeps of a solve.
/// </summary>
public sealed class ExtraStoredFolderMaker : IDisposable
{
    private const string TreeCore = """
        NAME tree
        ROWS
         N cost
         G r1
         G r2
         G r3
        COLUMNS
         x1 cost 1 r1 1
         x1 r2 1
         x2 cost 2 r2 1
         x2 r3 1
         x3 cost 3 r3 1
        RHS
         RHS r1 1 r2 2
         RHS r3 3
        ENDATA
        """;

    private const string TreeTime = "TIME tree\nPERIODS\n x1 r1 t1\n x2 r2 t2\n x3 r3 t3\nENDATA\n";

    private const string TreeStoch =
        "STOCH tree\nINDEP DISCRETE\n RHS r2 2 t2 0.5\n RHS r2 4 t2 0.5\n RHS r3 1 t3 0.5\n RHS r3 5 t3 0.5\nENDATA\n";

    private static readonly Problem Blocks = Knapsacks.Generate(6, 3, 2).Problem;
    private static readonly Model Small = Knapsacks.Generate(2, 2, 1).Problem.Model;
    private static readonly SolveOptions Traced = new() { Method = SolveMethod.DantzigWolfe, Trace = JournalLevel.Pivots };

    private readonly FolderDraft _draft = new($"v{DataFolder.Version}-extra");

    public void Dispose() => _draft.Dispose();

    [Fact(Explicit = true)]
    public async Task Make()
    {
        var worker = await WorkerHost.StartAsync(new() { Threads = 1, PluginFolders = [Generators] }, Token);
        var journal = new Recorder();
        JobResult traced;
        await using (var cluster = await Cluster.StartAsync(new() { Workers = [worker.Address], Data = _draft.Data }, worker))
        {
            traced = await FinishAsync(cluster.Client, "traced", Blocks, Traced);
            await cluster.Client.GetJournalAsync(traced.JobId, journal, Token);
            await FinishDecompositionsAsync(cluster.Client);
            await FinishAnalysesAsync(cluster.Client);
            await FinishModelsAsync(cluster.Client);
        }

        await LeaveJobsAsync(traced.JobId);
        await _draft.SaveAsync();

        var files = Directory.CreateDirectory(Path.Combine(_draft.Target, "files")).FullName;
        var summary = new SolveSummary("model.mps", await _draft.SolveAsync(Blocks, new() { Method = SolveMethod.Direct }), TimeSpan.Zero);
        ModelFile.Write(Path.Combine(files, "model.mps"), Blocks.Model);
        foreach (var name in new[] { "solution.json", "solution.csv", "solution.sol" })
            SolutionFile.Write(Path.Combine(files, name), summary, Blocks.Model);
        await File.WriteAllTextAsync(Path.Combine(files, "trace.jsonl"), string.Join('\n', journal.Journal) + '\n', Token);
    }

    private static Problem Example(string name) => ProblemFile.Read(new(Path.Combine(SharedData.RepositoryRoot, "examples", name)));

    private static ChangedJob Changed(string id) => new(id) { Changes = new ModelChanges().SetCost("item0", 9) };

    private async Task<JobResult> FinishAsync(CoordinatorClient client, string name, Problem problem, SolveOptions options)
    {
        var job = await client.SolveAsync(Named(name, problem), options, null, Token);
        _draft.Add(job.JobId, job.Result.Solution.Status);
        return job;
    }

    /// <summary>Each leaves its last state.</summary>
    private async Task FinishDecompositionsAsync(CoordinatorClient client)
    {
        var options = new SolveOptions
        {
            Method = SolveMethod.Lagrangian,
            LagrangianStart = LagrangianStart.Volume,
            Algorithm = "dual",
            MasterAlgorithm = "primal",
            AlgorithmOptions = new Dictionary<string, string> { ["pricing"] = "devex" },
            MasterAlgorithmOptions = new Dictionary<string, string> { ["pricing"] = "devex" },
            Relax = true,
        };
        var first = await FinishAsync(client, "lagrangian", Blocks, options);
        _draft.Add((await client.SolveAsync(Changed(first.JobId), null, null, Token)).JobId, SolveStatus.Optimal);
        await FinishAsync(client, "benders-shares", Blocks, new() { Method = SolveMethod.Benders });
        await FinishAsync(client, "benders-scenarios", Example("bakery.cor"), new() { Method = SolveMethod.Benders });
    }

    private async Task FinishAnalysesAsync(CoordinatorClient client)
    {
        static Dictionary<string, double> Along(string name) => new() { [name] = 1 };
        (string Name, Model Model, AnalysisRequest Request)[] analyses =
        [
            ("ranging", Small, new RangingRequest()),
            ("parametric-costs", Small, new ParametricRequest(ParametricData.Costs, Along("item0"), Along("item2"))),
            ("parametric-sides", Small, new ParametricRequest(ParametricData.RightHandSides, Along("R0"))),
            ("conflict", Small with { RowUpper = Small.RowUpper.SetItem(0, -1) }, new ConflictRequest()),
            ("dual", Small, new DualRequest()),
            ("vertices", Small, new VerticesRequest()),
        ];
        foreach (var (name, model, request) in analyses)
            await FinishAsync(client, name, new(model), new() { Analysis = request });
    }

    private async Task FinishModelsAsync(CoordinatorClient client)
    {
        var cutting = new Dictionary<string, string> { ["roll"] = "110", ["widths"] = "52,37,29,18" };
        var pricer = Generation.OfColumns("cutting-stock", cutting);
        var separator = Generation.OfRows("arborescence", new Dictionary<string, string> { ["root"] = "well" });
        var printing = new Dictionary<string, string> { ["print"] = "text" };
        var whole = Small with { ColumnKinds = [.. Small.Costs.Select(_ => ColumnKind.Integer)] };
        foreach (var (name, text) in new[] { ("tree.cor", TreeCore), ("tree.tim", TreeTime), ("tree.sto", TreeStoch) })
            await File.WriteAllTextAsync(_draft.PathOf(name), text, Token);

        await FinishAsync(client, "priced", Example("cutting-stock.lp"), new() { Generation = pricer });
        await FinishAsync(client, "separated", Example("arborescence.lp"), new() { Generation = separator });
        await FinishAsync(client, "integer", new(whole), new());
        await FinishAsync(client, "quadratic", new(PlantedConvexModel.Generate(seed: 2, columns: 3).Model), new());
        await FinishAsync(client, "transcript", new(Small), new() { Algorithm = "tableau", AlgorithmOptions = printing });
        await FinishAsync(client, "tree", ProblemFile.Read(new(_draft.PathOf("tree.cor"))), new() { KeepScenarioSolutions = false });
    }

    /// <summary>With no worker in reach, a job with a journal is left running, and a changed one waiting with its start.</summary>
    private async Task LeaveJobsAsync(string finished)
    {
        using var port = DeadPort(out var absent);
        await using var cluster = await Cluster.StartAsync(new() { Workers = [absent], Data = _draft.Data, MaxRunningJobs = 1 });
        var running = await cluster.Client.SubmitAsync(Named("traced-running", Blocks), Traced, null, Token);
        await UntilAsync(async () => (await cluster.Client.GetJobAsync(running, Token)).State == JobState.Running);
        _draft.Add(running, SolveStatus.Optimal);
        _draft.Add(await cluster.Client.SubmitAsync(Changed(finished), null, null, Token), SolveStatus.Optimal);
    }
}
