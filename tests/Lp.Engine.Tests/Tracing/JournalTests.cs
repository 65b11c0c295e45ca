using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;
using Lp.Engine.Tracing;

namespace Lp.Engine.Tests;

public sealed class JournalTests(Fleet fleet)
{
    public static MatrixTheoryData<SolveMethod, WorkerKind> Ways { get; } =
        new([SolveMethod.Direct, SolveMethod.DantzigWolfe, SolveMethod.Lagrangian, SolveMethod.Benders], Enum.GetValues<WorkerKind>());

    [Theory]
    [MemberData(nameof(Ways))]
    public async Task There_is_a_line_for_each_pivot_and_round_and_each_pivot_belongs_to_a_call(SolveMethod method, WorkerKind kind)
    {
        // Both are large enough to start from a sample, whose pivots count too.
        var problem = method == SolveMethod.Benders ? RandomScenarios.Solvable(3, scenarios: 300) : RandomBlockModel.Sampled(0, links: 5);
        var journal = new Lines();

        var result = await fleet.SolveAsync(problem, new() { Method = method, Relax = true, Trace = JournalLevel.Pivots }, kind, journal);

        Assert.Equal(SolveStatus.Optimal, result.Solution.Status);
        journal.Matches(result);
        Assert.InRange(result.Solution.Iterations, 1, long.MaxValue);
        var inCalls = journal.Of("call").Where(call => call.GetProperty("pivots").GetInt32() > 0)
            .ToDictionary(call => call.GetProperty("span").GetString()!, call => call.GetProperty("pivots").GetInt32());
        Assert.Equal(inCalls, journal.Of("pivot").CountBy(pivot => pivot.GetProperty("span").GetString()!).ToDictionary());
        var ofBlocks = journal.Of("pivot").Select(pivot => pivot.GetProperty("block"))
            .Where(block => block.ValueKind != JsonValueKind.Null);
        Assert.Equal(
            ofBlocks.CountBy(block => block.GetInt32()).ToDictionary(),
            journal.Of("block").Where(total => total.GetProperty("pivots").GetInt32() > 0)
                .ToDictionary(total => total.GetProperty("block").GetInt32(), total => total.GetProperty("pivots").GetInt32()));
        Assert.Equal(result.Blocks ?? 0, journal.Of("block").Count());
        Assert.InRange(journal.Of("end").Single().GetProperty("check").GetProperty("primal").GetDouble(), 0, 1e-6);
    }

    [Fact]
    public async Task A_pivot_names_variables_of_its_own_block()
    {
        var (problem, journal) = (RandomBlockModel.Sampled(0, links: 5), new Lines());
        var (model, structure) = (problem.Model, problem.Structure!);
        var blockOf = Enumerable.Range(0, model.RowCount).ToDictionary(i => $"[{model.RowName(i)}]", i => structure.BlockOfRow[i]);
        for (var j = 0; j < model.ColumnCount; j++)
            blockOf[model.ColumnName(j)] = model.Matrix.RowsOf(j).ToArray().Select(i => structure.BlockOfRow[i]).Append(-1).Max();

        await fleet.SolveAsync(problem, Fleet.Decomposed with { Trace = JournalLevel.Pivots }, observer: journal);

        var seen = journal.Of("pivot").Where(pivot => pivot.GetProperty("block").ValueKind != JsonValueKind.Null)
            .SelectMany(pivot => ((string[])["entering", "leaving"])
                .Select(side => (Said: pivot.GetProperty("block").GetInt32(), Real: blockOf[pivot.GetProperty(side).GetString()!])))
            .Where(pair => pair.Real >= 0).Distinct().ToList();
        Assert.NotEmpty(seen);

        // The engine numbers only the blocks that have rows, so the two numberings need only correspond.
        Assert.Equal(seen, seen.DistinctBy(pair => pair.Said).DistinctBy(pair => pair.Real));
    }

    [Theory]
    [InlineData(WorkerKind.InProcess)]
    [InlineData(WorkerKind.Grpc)]
    public async Task The_pivots_of_a_cancelled_call_are_counted_as_they_are_journalled(WorkerKind kind)
    {
        using var stop = new CancellationTokenSource();
        var journal = new Lines { OnPivots = stop.Cancel };

        var result = await fleet.SolveAsync(
            RandomBlockModel.Sampled(0, links: 5), Fleet.Decomposed with { Trace = JournalLevel.Pivots }, kind, journal, stop: stop);

        Assert.Equal(SolveStatus.Cancelled, result.Solution.Status);
        journal.Matches(result);
    }

    [Fact]
    public async Task The_level_of_rounds_has_no_pivots_and_no_level_has_no_lines()
    {
        var (problem, rounds, none) = (RandomBlockModel.Solvable(1, blocks: 5, links: 3), new Lines(), new Lines());

        var result = await fleet.SolveAsync(problem, Fleet.Decomposed with { Trace = JournalLevel.Rounds }, observer: rounds);
        await fleet.SolveAsync(problem, Fleet.Decomposed, observer: none);

        Assert.Empty(rounds.Of("pivot"));
        Assert.Equal(result.Rounds, rounds.Of("round").Count());
        Assert.Equal(result.Solution.Iterations, rounds.Of("call").Sum(call => call.GetProperty("pivots").GetInt64()));
        Assert.Empty(none.All);
    }

    [Fact]
    public async Task An_observer_that_throws_is_not_taken_for_a_faulty_plugin()
    {
        var journal = new Lines { OnPivots = () => throw new IOException("The disk is full.") };
        var options = Fleet.Decomposed with { Trace = JournalLevel.Pivots };

        await Assert.ThrowsAsync<IOException>(() => fleet.SolveAsync(RandomBlockModel.Sampled(0, links: 5), options, observer: journal));
    }

    [Fact]
    public async Task Lines_name_the_spans_of_one_trace_that_reaches_the_workers()
    {
        var (spans, journal) = (new ConcurrentBag<Activity>(), new Lines());
        using var root = new Activity("test").Start();
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == Instruments.Name,
            Sample = (ref wanted) => wanted.Parent.TraceId == root.TraceId ? ActivitySamplingResult.AllDataAndRecorded : default,
            ActivityStopped = spans.Add,
        };
        ActivitySource.AddActivityListener(listener);

        var result = await fleet.SolveAsync(
            RandomBlockModel.Solvable(1, blocks: 5, links: 3),
            Fleet.Decomposed with { Trace = JournalLevel.Pivots },
            WorkerKind.Grpc,
            journal);

        var byId = spans.ToDictionary(span => span.SpanId.ToHexString());
        Assert.All(spans, span => Assert.True(span.ParentSpanId == root.SpanId || byId.ContainsKey(span.ParentSpanId.ToHexString())));
        Assert.All(journal.Of("round"), line => Assert.Equal("round", byId[line.GetProperty("span").GetString()!].OperationName));
        var parents = spans.Select(span => span.ParentSpanId.ToHexString()).ToList();
        Assert.All(journal.Of("call"), line => Assert.Contains(line.GetProperty("span").GetString()!, parents));
        Assert.Equal(result.Solution.Iterations, spans.Sum(span => span.GetTagItem("lp.pivots") as long?));
        Assert.Equal(root.TraceId.ToHexString(), journal.All[0].GetProperty("trace").GetString());
    }

    [Fact]
    public void Numbers_keep_twelve_digits_and_any_name_stays_text()
    {
        var random = new Random(0);
        double[] edges = [0, -0.0, 1, 0.1, -0.5, 1e-32, 9.9999999999999e-33, 99999999999.99999, 0.99999999999999, 1e11, 1e300, 5e-324];
        var drawn = Enumerable.Range(0, 20000).Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-40, 20)));
        foreach (var number in edges.Concat(drawn))
        {
            using var text = new LineBuffer(1);
            text.Add(number);
            var read = JsonElement.Parse(text.Written).GetDouble();
            Assert.True(
                Math.Abs(read - number) <= 6e-12 * Math.Abs(number),
                string.Create(CultureInfo.InvariantCulture, $"{number} became {read}"));
        }

        using var names = new LineBuffer(1);
        names.Add("[\""u8);
        names.AddEscaped("a\"\\\n</b>ç");
        names.Add("\","u8);
        names.Add(double.NaN);
        names.Add("]"u8);
        Assert.Equal(["a\"\\\n</b>ç", null], JsonElement.Parse(names.Written).EnumerateArray().Select(item => item.GetString()));
    }

    private sealed class Lines : ISolveObserver
    {
        public List<JsonElement> All { get; } = [];

        public Action? OnPivots { get; init; }

        public IEnumerable<JsonElement> Of(string kind) => All.Where(line => line.GetProperty("kind").ValueEquals(kind));

        public void Traced(ReadOnlySpan<byte> lines)
        {
            All.AddRange(Encoding.UTF8.GetString(lines[..^1]).Split('\n').Select(line => JsonElement.Parse(line)));
            if (All[^1].GetProperty("kind").ValueEquals("pivot"))
                OnPivots?.Invoke();
        }

        public void Matches(SolveResult result)
        {
            Assert.Equal(["start", "end"], new[] { All[0], All[^1] }.Select(line => line.GetProperty("kind").GetString()));
            Assert.Equal(result.Solution.Iterations, Of("pivot").Count());
            Assert.Equal(result.Rounds ?? 0, Of("round").Count());
            Assert.Empty(Of("warning"));
        }
    }
}
