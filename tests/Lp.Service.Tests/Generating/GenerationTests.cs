using System.Globalization;
using System.Text.Json;
using Lp.Examples.Unwritten;
using Lp.Testing;

namespace Lp.Service.Tests;

public sealed class GenerationTests : IDisposable
{
    private static readonly int Seeds = int.TryParse(Environment.GetEnvironmentVariable("LP_SEEDS"), out var seeds) ? seeds : 100;
    private static readonly Model Orders = Unwritten.Nonnegative(3, [], [], [40, 65, 30]);
    private static readonly Generation Patterns =
        Generation.OfColumns(query => [CuttingStock.BestPattern(110, [52, 37, 29], false, query)]);

    private static readonly string Example = BuildOutput.Of("examples/Lp.Examples.Generation");
    private static readonly Generation Plugin =
        Generation.OfColumns("cutting-stock", new Dictionary<string, string> { ["roll"] = "110", ["widths"] = "52,37,29" });

    private readonly Solver _solver = new(new() { Threads = 1 });

    public void Dispose() => _solver.Dispose();

    [Fact]
    public async Task The_textbook_cutting_stock_has_its_least_trim_and_its_duals()
    {
        var book = JsonElement.Parse(File.ReadAllText(SharedData.Require("textbook", "worked.json"))).GetProperty("cutting_stock");
        static int Number(JsonElement text) => int.Parse(text.GetString()!, CultureInfo.InvariantCulture);
        int[] List(string name) => [.. book.GetProperty(name).EnumerateArray().Select(Number)];
        var (roll, widths) = (Number(book.GetProperty("roll_width")), List("widths"));
        var start = Unwritten.Nonnegative(3, [], [], List("demands").Select(demand => (double)demand));

        var result = await SolveAsync(start, Generation.OfColumns(query => [CuttingStock.BestPattern(roll, widths, true, query)]));

        Assert.Equal(Number(book.GetProperty("objective")), result.Solution.Objective!.Value, 1e-7);
        foreach (var (i, dual) in book.GetProperty("duals").EnumerateObject().Index())
            Assert.Equal(Number(dual.Value), result.Solution.Duals[i], 1e-9);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Random_models_end_as_when_fully_written_with_a_proof_that_holds_there(bool columns)
    {
        var seen = new HashSet<SolveStatus>();
        for (var seed = 0; seed < Seeds; seed++)
        {
            var (whole, start, source) = columns ? Unwritten.Columns(new Random(seed)) : Unwritten.Rows(new Random(seed));

            var solution = await AssertAgreesAsync(whole, start, source, seed);

            seen.Add(solution.Status);
        }

        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], seen.Order());
    }

    [Fact]
    public async Task Knapsack_pricing_agrees_with_all_patterns()
    {
        for (var seed = 0; seed < Seeds / 5; seed++)
        {
            var random = new Random(seed);
            int[] widths = [.. Enumerable.Range(0, random.Next(2, 7)).Select(_ => random.Next(15, 104))];
            double[] orders = [.. widths.Select(_ => (double)random.Next(1, 200))];
            var (all, costsTrim) = (Unwritten.Patterns(100, widths).ToList(), seed % 2 == 0);
            var costs = all.Select(pieces => costsTrim ? 100 - pieces.Zip(widths, (count, width) => count * width).Sum() : 1);

            await AssertAgreesAsync(
                Unwritten.Nonnegative(widths.Length, all, costs, orders),
                Unwritten.Nonnegative(widths.Length, [], [], orders),
                Generation.OfColumns(query => [CuttingStock.BestPattern(100, widths, costsTrim, query)]),
                seed);
        }
    }

    [Fact]
    public async Task Minimum_cuts_agree_with_all_sets_of_nodes()
    {
        for (var seed = 0; seed < Seeds / 5; seed++)
        {
            var random = new Random(seed);
            var nodes = random.Next(3, 8);
            (int From, int To)[] arcs =
                [(0, 1), .. Enumerable.Range(0, nodes * nodes).Select(k => (k / nodes, k % nodes)).Where(_ => random.Next(3) > 0)];
            double[] costs = [.. arcs.Select(_ => (double)random.Next(1, 30))];
            ImmutableArray<double> upper = [.. arcs.Select(_ => seed % 2 == 0 ? 1 : double.PositiveInfinity)];
            Model WithSets(int[] sets)
            {
                double[][] entering =
                    [.. arcs.Select(arc => Array.ConvertAll(sets, set => (double)((set >> arc.To) & ~(set >> arc.From) & 1)))];
                return Unwritten.Nonnegative(sets.Length, entering, costs, sets.Select(_ => 1.0)) with { ColumnUpper = upper };
            }

            await AssertAgreesAsync(
                WithSets([.. Enumerable.Range(1, (1 << (nodes - 1)) - 1).Select(set => 2 * set)]),
                WithSets([]),
                Generation.OfRows(query => Arborescence.ViolatedCuts(nodes, arcs, query)),
                seed);
        }
    }

    [Fact]
    public async Task Rounds_are_journalled_with_sound_bounds_and_a_note_says_whose_word_is_taken()
    {
        var seen = new Recorder();

        var result = await _solver.SolveAsync(Orders, new() { Generation = Patterns, Trace = JournalLevel.Pivots }, seen, Token);

        int Lines(string kind) => seen.Journal.Count(line => line.GetProperty("kind").GetString() == kind);
        var optimum = result.Solution.Objective!.Value;
        Assert.Equal((result.Rounds, result.Solution.Iterations), (Lines("round"), Lines("pivot")));
        Assert.Equal(result.Generated!.Columns.Length, seen.Rounds.Sum(round => round.Added));
        Assert.DoesNotContain(seen.Rounds, round => round.Bound > optimum + 1e-9 || round.Objective < optimum - 1e-9);
        Assert.Contains(seen.Rounds, round => round.Bound > 0 && round.Bound < optimum - 1);
        Assert.Contains("Optimality rests on the word of the pricer", Assert.Single(seen.Notes));
        Assert.Empty(seen.Warnings);
    }

    [Fact]
    public async Task A_pricer_that_is_cancelled_and_returns_nothing_proves_nothing()
    {
        using var stop = new CancellationTokenSource();
        var source = Generation.OfColumns(query =>
        {
            if (query.Prices[0] == 1)
                stop.Cancel();
            return [];
        });
        var start = Unwritten.Nonnegative(1, [[1]], [1], [10]);

        var solution = (await _solver.SolveAsync(start, new() { Generation = source }, null, stop.Token)).Solution;

        Assert.Equal((SolveStatus.Cancelled, 10.0, 5.0), (solution.Status, solution.Objective, solution.Bound));
    }

    [Fact]
    public async Task A_faulty_pricer_fails_the_solve_with_the_cause()
    {
        var thrown = await SolveAsync(Orders, Generation.OfColumns(_ => throw new FormatException("No luck.")));
        var outside = await SolveAsync(Orders, Generation.OfColumns(_ => [new("far", 1, [(3, 1)])]));
        var twice = await SolveAsync(Orders, Generation.OfColumns(_ => [new("two", 1, [(0, 1), (0, 2)])]));

        Assert.All([thrown, outside, twice], result => Assert.Equal(SolveStatus.Failed, result.Solution.Status));
        Assert.Contains("The pricer failed: No luck.", thrown.Solution.Message);
        Assert.Contains("'far' from the pricer has an entry in row 3", outside.Solution.Message);
        Assert.Contains("The column 'two' has an entry in row 0", twice.Solution.Message);
    }

    [Fact]
    public async Task What_does_not_go_with_generation_is_refused()
    {
        var integer = Unwritten.Nonnegative(3, [[2, 0, 0]], [1], [40, 65, 30]) with { ColumnKinds = [ColumnKind.Integer] };
        var options = new SolveOptions { Generation = Patterns };
        async Task RefusedAsync(Model model, SolveOptions asked, string cause) =>
            Assert.Contains(cause, (await Assert.ThrowsAsync<InputException>(() => _solver.SolveAsync(model, asked, null, Token))).Message);

        await RefusedAsync(integer, options, "takes no integer columns");
        await RefusedAsync(Orders, options with { Method = SolveMethod.Benders }, "has its own method");
        await RefusedAsync(Orders, options with { MasterAlgorithm = "primal" }, "has only a master");
        await RefusedAsync(Orders, new() { Method = SolveMethod.RowGeneration }, "needs --separator");
        await RefusedAsync(Orders, new() { Generation = Generation.OfColumns("dual") }, "'dual' is not a pricer");
        Assert.Equal(SolveStatus.Optimal, (await _solver.SolveAsync(integer, options with { Relax = true }, null, Token)).Solution.Status);
    }

    [Fact]
    public async Task Plugins_on_grpc_workers_generate_for_a_job()
    {
        var plain = await Worker.WorkerHost.StartAsync(new() { Threads = 1 }, Token);
        var able = await Worker.WorkerHost.StartAsync(new() { Threads = 1, PluginFolders = [Example] }, Token);
        await using var cluster = await Cluster.StartAsync(new() { Workers = [plain.Address, able.Address] }, plain, able);
        Task<Client.JobResult> SubmitAsync(Model model, Generation source) =>
            cluster.Client.SolveAsync(new Problem(model), new() { Generation = source }, null, Token);
        ImmutableArray<string> arcs = ["x_0_a", "x_0_b", "x_a_b", "x_b_a"];
        var pipes = Unwritten.Nonnegative(0, [[], [], [], []], [5, 7, 1, 2], []) with { ColumnNames = arcs };

        var priced = await SubmitAsync(Orders, Plugin);
        var separated = await SubmitAsync(pipes, Generation.OfRows("arborescence"));

        var local = await SolveAsync(Orders, Patterns);
        Assert.Equal(local.Solution.Objective!.Value, priced.Result.Solution.Objective!.Value, 1e-9);
        Assert.Equal<string>(local.Generated!.AddTo(Orders).ColumnNames, priced.ColumnNames);
        Proof.Holds(priced.Result.Generated!.AddTo(Orders), priced.Result.Solution);
        Assert.Equal((SolveMethod.RowGeneration, 6.0), (separated.Result.Method, separated.Result.Solution.Objective));
        Proof.Holds(separated.Result.Generated!.AddTo(pipes), separated.Result.Solution);
        var changed = new Client.ChangedJob(separated.JobId) { Changes = new ModelChanges().SetCost("x_0_a", 20) };
        var dearer = await cluster.Client.SolveAsync(changed, null, null, Token);
        Assert.Equal(9, dearer.Result.Solution.Objective);
        Assert.Contains("A callback cannot", (await Assert.ThrowsAsync<InputException>(() => SubmitAsync(Orders, Patterns))).Message);
    }

    [Fact]
    public async Task A_worker_that_stops_hands_master_and_pricer_to_another()
    {
        var settings = new Worker.WorkerSettings { Threads = 1, PluginFolders = [Example] };
        var first = await Worker.WorkerHost.StartAsync(settings, Token);
        await using var second = await Worker.WorkerHost.StartAsync(settings, Token);
        await using var lost = await Protocol.GrpcWorker.ConnectAsync(first.Address, Token);
        await using var kept = await Protocol.GrpcWorker.ConnectAsync(second.Address, Token);
        var seen = new Stopper(first);

        var result = await Engine.SolveEngine.SolveAsync(new Problem(Orders), new() { Generation = Plugin }, [lost, kept], seen, Token);

        Assert.NotNull(lost.Loss);
        Assert.Equal((await SolveAsync(Orders, Patterns)).Solution.Objective!.Value, result.Solution.Objective!.Value, 1e-9);
    }

    private Task<SolveResult> SolveAsync(Model start, Generation source) =>
        _solver.SolveAsync(start, new() { Generation = source }, null, Token);

    /// <summary>The half of the proof that rests on the callback's word is checked on the whole model.</summary>
    private async Task<Solution> AssertAgreesAsync(Model whole, Model start, Generation source, int seed)
    {
        var expected = (await _solver.SolveAsync(whole, new() { Method = SolveMethod.Direct }, null, Token)).Solution;
        var result = await SolveAsync(start, source);
        var (found, model) = (result.Solution, result.Generated!.AddTo(start));

        Assert.True(expected.Status == found.Status, $"Seed {seed}: {found.Status}, not {expected.Status}. {found.Message}");
        Proof.Holds(model, found);
        Assert.Distinct(model.ColumnNames);
        Assert.Distinct(model.RowNames);
        var isPriced = source.Method == SolveMethod.ColumnGeneration;
        if (found.Status == SolveStatus.Optimal)
            Proof.Holds(whole, isPriced ? expected with { Duals = found.Duals } : found with { Duals = expected.Duals });
        else if (found.Status == (isPriced ? SolveStatus.Infeasible : SolveStatus.Unbounded))
            Proof.Holds(whole, found);
        return found;
    }

    private sealed class Stopper(Hosting.GrpcServer worker) : ISolveObserver
    {
        public void RoundEnded(RoundEvent round)
        {
            if (round.Round == 2)
                Task.Run(() => worker.DisposeAsync().AsTask()).GetAwaiter().GetResult();
        }
    }
}
