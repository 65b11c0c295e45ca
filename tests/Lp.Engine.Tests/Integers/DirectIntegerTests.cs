using System.Text;
using System.Text.Json;
using Lp.Engine.Verification;

namespace Lp.Engine.Tests;

public sealed class DirectIntegerTests(Fleet fleet)
{
    /// <summary>The relaxation has 41.25, and the optimum is 40 at x = 0 and y = 5.</summary>
    private static Model Crates => ModelText.Parse("""
        Maximize
          5 x + 8 y
        Subject To
          count: x + y <= 6
          room: 5 x + 9 y <= 45
        General
          x y
        """).Model;

    [Theory]
    [InlineData(WorkerKind.InProcess)]
    [InlineData(WorkerKind.Grpc)]
    public async Task An_integer_model_is_searched_by_default_and_the_user_is_told_what_was_checked(WorkerKind kind)
    {
        var told = new Recorder();

        var result = await fleet.SolveAsync(new Problem(Crates), new(), kind, told);

        Assert.Equal(
            (SolveStatus.Optimal, SolveMethod.Direct, "branch-and-cut"), (result.Solution.Status, result.Method, result.Algorithm));
        Assert.Equal([0, 5], result.Solution.Values.Select(value => Math.Round(value, 9)));
        Assert.InRange(result.Solution.Bound!.Value, 40 - 1e-9, 40.004);
        Assert.Empty(result.Solution.Duals);
        Assert.Contains("no proof to check", told.Notes[^1]);
    }

    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 0.5)]
    public async Task A_relaxed_semi_continuous_column_reaches_to_zero(bool relax, double optimum)
    {
        var model = ModelText.Parse("Minimize \n x \n Subject To \n some: x >= 0.5 \n Bounds \n 2 <= x <= 5").Model;

        var result = await fleet.SolveAsync(new Problem(model with { ColumnKinds = [ColumnKind.SemiContinuous] }), new() { Relax = relax });

        Assert.Equal(optimum, result.Solution.Objective!.Value, 1e-9);
    }

    [Fact]
    public async Task The_starting_basis_of_a_stochastic_program_is_not_ignored()
    {
        var scenarios = new ScenarioSet(0, 1, [new(RandomPlaceKind.RowUpper, 0, -1)], [1], [5]);
        var start = new Basis([BasisStatus.AtLower, BasisStatus.AtLower], [BasisStatus.Basic, BasisStatus.Basic]);
        var problem = Problem.Stochastic(Crates, scenarios).WithStart(start);

        var error = await Assert.ThrowsAsync<InputException>(() => fleet.SolveAsync(problem, new()));

        Assert.Contains("'branch-and-cut' cannot start from a basis", error.Message);
    }

    [Theory]
    [InlineData(2.25, 3.75, 41.25, "column x cannot be 2.25")]
    [InlineData(1, 5, 45.0, "not feasible")]
    [InlineData(3, 3, 40.0, "gap")]
    [InlineData(0, 5, 39.999, "passes its bound")]
    [InlineData(0, 5, null, "no bound")]
    public void A_wrong_optimum_fails_its_check(double x, double y, double? bound, string cause)
    {
        var answer = IntegerCheck.Verify(Crates, new Solution { Status = SolveStatus.Optimal, Values = [x, y], Bound = bound }, 1e-4);

        Assert.Equal(SolveStatus.Failed, answer.Status);
        Assert.Contains(cause, answer.Message);
    }

    [Theory]
    [InlineData(WorkerKind.InProcess)]
    [InlineData(WorkerKind.Grpc)]
    public async Task The_gap_reaches_the_search(WorkerKind kind)
    {
        var solution = (await fleet.SolveAsync(new Problem(MarketSplit()), new() { Gap = 0.9 }, kind)).Solution;

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.True(solution.Objective - solution.Bound > 1e-4 * solution.Objective);
    }

    [Theory]
    [InlineData(WorkerKind.InProcess)]
    [InlineData(WorkerKind.Grpc)]
    public async Task A_cancelled_search_returns_its_incumbent_and_bound_and_has_journalled_its_nodes(WorkerKind kind)
    {
        using var stop = new CancellationTokenSource();
        var journal = new Search(line =>
        {
            if (line.GetProperty("kind").ValueEquals("node") && line.GetProperty("objective").ValueKind == JsonValueKind.Number)
                stop.Cancel();
        });

        var result = await fleet.SolveAsync(new Problem(MarketSplit()), new() { Trace = JournalLevel.Pivots }, kind, journal, stop: stop);

        Assert.Equal(SolveStatus.Cancelled, result.Solution.Status);
        Assert.InRange(result.Solution.Bound!.Value, 1000 - 1e-6, result.Solution.Objective!.Value);
        Assert.Equal(result.Solution.Iterations, journal.Of("pivot").Count());
        Assert.True(journal.Of("end").Single().GetProperty("check").GetProperty("searched").GetBoolean());
    }

    [Theory]
    [InlineData(WorkerKind.InProcess)]
    [InlineData(WorkerKind.Grpc)]
    public async Task The_journal_has_each_cut_with_its_terms(WorkerKind kind)
    {
        var journal = new Search(_ => { });

        await fleet.SolveAsync(new Problem(Crates), new() { Algorithm = "gomory", Trace = JournalLevel.Pivots }, kind, journal);

        Assert.NotEmpty(journal.Of("cut"));
        foreach (var cut in journal.Of("cut"))
        {
            var terms = cut.GetProperty("terms").EnumerateArray().ToDictionary(term => term[0].GetString()!, term => term[1].GetDouble());
            Assert.Equal(cut.GetProperty("size").GetInt32(), terms.Count);
            Assert.Subset(new HashSet<string> { "x", "y" }, terms.Keys.ToHashSet());
            Assert.Matches("^[a-z-]+$", cut.GetProperty("family").GetString());
            Assert.True(5 * terms.GetValueOrDefault("y") <= cut.GetProperty("upper").GetDouble() + 1e-9);
        }
    }

    /// <summary>
    /// Cornuéjols and Dawande's market split, with a fixed cost of 1000. Points are easy to find, and no search closes its gap.
    /// </summary>
    private static Model MarketSplit()
    {
        var (random, columns, rows) = (new Random(1), Enumerable.Range(0, 50).ToList(), Enumerable.Range(0, 6).ToList());
        string Row(int i)
        {
            var weights = columns.ConvertAll(_ => random.Next(1, 100));
            return $"r{i}: {string.Join(" + ", columns.Select(j => $"{weights[j]} x{j}"))} + over{i} - under{i} = {weights.Sum() / 2}";
        }

        return ModelText.Parse($"""
            Minimize
              1000 one + {string.Join(" + ", rows.Select(i => $"over{i} + under{i}"))}
            Subject To
              {string.Join("\n", rows.Select(Row))}
            Bounds
              one = 1
            Binary
              {string.Join(" ", columns.Select(j => $"x{j}"))}
            """).Model;
    }

    private sealed class Search(Action<JsonElement> onLine) : ISolveObserver
    {
        private readonly List<JsonElement> _lines = [];

        public IEnumerable<JsonElement> Of(string kind) => _lines.Where(line => line.GetProperty("kind").ValueEquals(kind));

        public void Traced(ReadOnlySpan<byte> lines)
        {
            foreach (var line in Encoding.UTF8.GetString(lines).Split('\n', StringSplitOptions.RemoveEmptyEntries))
            {
                _lines.Add(JsonElement.Parse(line));
                onLine(_lines[^1]);
            }
        }
    }
}
