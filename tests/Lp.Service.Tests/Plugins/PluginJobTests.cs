using System.Collections.Concurrent;
using Lp.Engine;
using Lp.Plugins;
using Lp.Runtime;
using Lp.Worker;

namespace Lp.Service.Tests;

public class PluginJobTests
{
    private static readonly IAlgorithm Dual = PluginCatalog.Load([], Assert.Fail).Plugins.Single(plugin => plugin.Name == "dual").Algorithm;

    public static TheoryData<SolveMethod, string> Faults =>
    [
        .. from method in (SolveMethod[])[SolveMethod.Direct, SolveMethod.DantzigWolfe, SolveMethod.Benders, SolveMethod.Lagrangian]
           from fault in (string[])["throws", "gives-up", "wrong-costs", "no-duals", "false-infeasible"]
           select (method, fault),
    ];

    [Theory]
    [MemberData(nameof(Faults))]
    public async Task A_plugin_that_throws_or_answers_wrongly_fails_its_job_by_name(SolveMethod method, string fault)
    {
        using var runtime = new WorkerRuntime(new PluginCatalog([new Altered("culprit", fault)]), 1);
        await using var worker = runtime.OpenJob();

        var options = new SolveOptions { Method = method, Algorithm = "culprit", TimeLimit = TimeSpan.FromMinutes(1) };
        var solution = (await SolveEngine.SolveAsync(Furniture.Problem, options, [worker], null, Token)).Solution;

        Assert.Equal(SolveStatus.Failed, solution.Status);
        Assert.Contains("culprit", solution.Message);
    }

    [Fact]
    public async Task The_master_runs_its_own_plugin_and_options_on_the_only_worker_that_has_it()
    {
        Altered master = new("master"), blocks = new("blocks");
        using WorkerRuntime first = new(new PluginCatalog([master]), 1), second = new(new PluginCatalog([blocks]), 1);
        var (a, b) = (await WorkerHost.ServeAsync(first.OpenJob, Token), await WorkerHost.ServeAsync(second.OpenJob, Token));
        using var dead = DeadPort(out var away);
        await using var cluster = await Cluster.StartAsync(new() { Workers = [a.Address, b.Address, away] }, a, b);

        foreach (var method in (SolveMethod[])[SolveMethod.DantzigWolfe, SolveMethod.Benders, SolveMethod.Lagrangian])
        {
            var options = new SolveOptions
            {
                Method = method,
                Algorithm = "blocks",
                AlgorithmOptions = new Dictionary<string, string> { ["a"] = "1" },
                MasterAlgorithm = "master",
                MasterAlgorithmOptions = new Dictionary<string, string> { ["b"] = "2" },
            };
            await Furniture.AssertSolvedAsync((await cluster.Client.SolveAsync(Furniture.Problem, options, cancellation: Token)).Result);
        }

        Assert.Equal(["[a, 1]"], blocks.Seen.Distinct());
        Assert.Equal(["[b, 2]"], master.Seen.Distinct());

        var list = await cluster.Client.ListAlgorithmsAsync(Token);
        Assert.Equal(
            [("blocks", b.Address), ("master", a.Address)], list.Algorithms.Select(found => (found.Name, new Uri(found.Workers.Single()))));
        AssertSame(master.Options, list.Algorithms[1].Options);
        Assert.Contains($"{away.Port} cannot be reached", Assert.Single(list.Warnings));
    }

    [Fact]
    public async Task Master_options_alone_go_over_the_shared_ones_and_a_direct_solve_refuses_them()
    {
        var plugin = new Altered("both");
        using var runtime = new WorkerRuntime(new PluginCatalog([plugin]), 1);
        await using var worker = runtime.OpenJob();
        Task<SolveResult> SolveAsync(SolveOptions options) => SolveEngine.SolveAsync(Furniture.Problem, options, [worker], null, Token);
        async Task<string> RefusalAsync(SolveOptions bad) => (await Assert.ThrowsAsync<InputException>(() => SolveAsync(bad))).Message;
        var options = new SolveOptions
        {
            Method = SolveMethod.DantzigWolfe,
            Algorithm = "both",
            AlgorithmOptions = new Dictionary<string, string> { ["a"] = "1", ["b"] = "1" },
            MasterAlgorithmOptions = new Dictionary<string, string> { ["b"] = "2" },
        };

        await Furniture.AssertSolvedAsync(await SolveAsync(options));
        Assert.Equal(["[a, 1][b, 1]", "[a, 1][b, 2]"], plugin.Seen.Distinct().Order());
        Assert.Contains("no master", await RefusalAsync(options with { Method = SolveMethod.Direct }));
        Assert.Contains("are: both.", await RefusalAsync(options with { MasterAlgorithm = "bot" }));
    }

    /// <summary>The built-in dual simplex under another name, which notes its options and may have a fault.</summary>
    private sealed class Altered(string name, string? fault = null) : IAlgorithm
    {
        public ConcurrentQueue<string> Seen { get; } = new();

        public string Name => name;

        public AlgorithmCapabilities Capabilities => AlgorithmCapabilities.Duals | AlgorithmCapabilities.Certificates;

        public IReadOnlyList<AlgorithmOption> Options =>
            [AlgorithmOption.Integer("a", "A.", 0, 0, 5), AlgorithmOption.Choice("b", "B.", "1", ["1", "2"])];

        public Solution Solve(Model model, IReadOnlyDictionary<string, string> options, SolveContext context)
        {
            Seen.Enqueue(string.Concat(options.OrderBy(pair => pair.Key)));
            Solution Honest(Model seen) => Dual.Solve(seen, ImmutableDictionary<string, string>.Empty, context);
            return fault switch
            {
                "throws" => throw new InvalidOperationException("out of ideas"),
                "gives-up" => new Solution { Status = SolveStatus.Failed },
                "wrong-costs" => Honest(model with { Costs = [.. model.Costs.Select((cost, j) => j % 2 == 0 ? cost : 0.7 * cost)] }),
                "no-duals" => Honest(model) with { Duals = [.. new double[model.RowCount]] },
                "false-infeasible" =>
                    new Solution { Status = SolveStatus.Infeasible, Farkas = [.. Enumerable.Repeat(-1.0, model.RowCount)] },
                _ => Honest(model),
            };
        }
    }
}
