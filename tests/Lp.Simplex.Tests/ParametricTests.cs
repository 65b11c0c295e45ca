using System.Text.Json.Nodes;
using Lp.Formats;
using Lp.Plugins;
using Lp.Testing;

namespace Lp.Simplex.Tests;

public sealed class ParametricTests
{
    private static readonly string[] Netlib =
    [
        "afiro", "sc50a", "kb2", "adlittle", "blend", "share2b", "sc105", "stocfor1", "recipe", "scagr7",
        "boeing2", "israel", "share1b", "lotfi", "bore3d", "brandy", "e226", "capri", "sctap1", "bandm",
    ];

    [Fact]
    public void The_worked_examples_of_one_parameter_have_their_pieces() => Assert.All(WorkedExamples.Of("parametric"), example =>
    {
        var (model, result) = Analyze(example, example["direction"]!, null);

        Assert.Equal(example["breakpoints"]!.AsArray().Count, result.Breakpoints.Count());
        foreach (var (expected, (at, value)) in example["breakpoints"]!.AsArray().Zip(result.Breakpoints))
            Assert.Equal(Rounded(new(Number(expected!["t"]), Number(expected["value"]), 0)), Rounded(new(at, value!.Value, 0)));
        Assert.Equal(example["pieces"]!.AsArray().Count, result.Pieces.Length);
        foreach (var (expected, piece) in example["pieces"]!.AsArray().Zip(result.Pieces))
        {
            Assert.Equal((string)expected!["status"]!, piece.Status.ToString(), ignoreCase: true);
            Assert.Equal(Function(expected["value"]), Rounded(piece.Value ?? default));
            var solution = piece.Solution.ToDictionary(entry => entry.Column, entry => entry.Value);
            for (var j = 0; j < model.ColumnCount; j++)
                Assert.Equal(Function(expected["x"]?[model.ColumnName(j)]), Rounded(solution.GetValueOrDefault(j)));
        }
    });

    [Fact]
    public void The_worked_planes_have_their_regions() => Assert.All(WorkedExamples.Of("parametric_two_parameters"), example =>
    {
        var (_, result) = Analyze(example, example["directions"]!["t1"]!, example["directions"]!["t2"]);

        Assert.Equal((string)example["elsewhere"]! == "unbounded" ? SolveStatus.Unbounded : null, result.Elsewhere);
        Assert.Equal(example["regions"]!.AsArray().Count, result.Regions.Length);
        foreach (var expected in example["regions"]!.AsArray())
        {
            var region = Assert.Single(result.Regions, region => Rounded(region.Value!.Value) == Function(expected!["value"]));
            var sides = expected!["where_all_nonnegative"]!.AsArray().Select(side =>
            {
                var largest = Math.Max(Math.Abs(Number(side!["t1"])), Math.Abs(Number(side["t2"])));
                return Rounded(new(Number(side["const"]) / largest, Number(side["t1"]) / largest, Number(side["t2"]) / largest));
            });

            // The source also lists inequalities that the others imply.
            Assert.Subset(sides.ToHashSet(), region.Sides.Select(Rounded).ToHashSet());
            var grid = Enumerable.Range(0, 41 * 41).Select(k => (T1: (k % 41) - 20.01, T2: (k / 41) - 20.03));
            var inside = grid.Where(at => region.Sides.All(side => side.At(at.T1, at.T2) >= 0));
            Assert.Equal(grid.Where(at => sides.All(side => side.At(at.T1, at.T2) >= 0)), inside);
        }
    });

    [Theory]
    [InlineData(ParametricData.Costs, false)]
    [InlineData(ParametricData.Costs, true)]
    [InlineData(ParametricData.RightHandSides, false)]
    [InlineData(ParametricData.RightHandSides, true)]
    public void Degenerate_models_of_every_status_agree_with_fresh_solves(ParametricData moves, bool isPlane)
    {
        var seeds = SeedCount.Or(60);
        Assert.All(Enumerable.Range(0, seeds), seed =>
        {
            var random = new Random(seed);
            var model = new DenseModel(random, 6).ToModel();
            if (Movable(model, moves).Count == 0)
                return;
            var request = new ParametricRequest(moves, Direction(model, moves, random), isPlane ? Direction(model, moves, random) : null);
            var result = Analyze(model, request);
            if (isPlane)
                ConfirmPlane(model, request, result, random);
            else
                ConfirmLine(model, request, result, int.MaxValue);
        });
    }

    [Fact]
    public void Small_published_models_are_confirmed_on_both_sides_of_their_breakpoints() => ConfirmNetlib(Netlib[..3], 4);

    [Fact(Explicit = true)]
    public void Twenty_published_models_are_confirmed_on_both_sides_of_their_breakpoints() => ConfirmNetlib(Netlib, 10);

    [Fact(Explicit = true)]
    public void The_regions_of_ten_published_models_agree_with_fresh_solves() => Assert.All(Netlib[..10], name =>
    {
        var (model, random) = (ModelFile.Read(SharedData.Require("netlib", $"{name}.mps.gz")), new Random(2));
        foreach (var moves in Enum.GetValues<ParametricData>())
        {
            Dictionary<string, double> Few() => Direction(model, moves, random).Take(3).ToDictionary();
            var request = new ParametricRequest(moves, Few(), Few());
            var result = Analyze(model, request);
            ConfirmPlane(model, request, result, random);
            TestContext.Current.SendDiagnosticMessage($"{name} {moves}: {result.Regions.Length} regions");
        }
    });

    [Fact]
    public void A_model_that_is_feasible_at_one_value_has_that_point_as_its_piece()
    {
        var model = Models.Parse("Minimize\n x\nSubject To\n a: x = 1\n b: x = 4\nEnd");

        var pieces = Analyze(model, new(ParametricData.RightHandSides, new Dictionary<string, double> { ["a"] = 1 })).Pieces;

        Assert.Equal([SolveStatus.Infeasible, SolveStatus.Optimal, SolveStatus.Infeasible], pieces.Select(piece => piece.Status));
        Assert.Equal((3, 3, 4), (pieces[1].From, pieces[1].To, pieces[1].Value!.Value.At(3)));
    }

    [Fact]
    public void Each_pivot_is_reported_and_a_limit_leaves_no_result()
    {
        var (model, log) = (Models.Transport(8), new PivotLog());
        var request = new ParametricRequest(ParametricData.Costs, Direction(model, ParametricData.Costs, new Random(1)));
        var answer = SimplexSolver.Solve(model);

        var whole = SimplexAnalyses.Analyze(model, answer, request, new SolveContext { Observer = log });
        var cut = SimplexAnalyses.Analyze(model, answer, request, new SolveContext { IterationLimit = 1 });

        Assert.Equal(log.Pivots.Count, whole.Solution.Iterations);
        Assert.Equal((SolveStatus.Limit, null), (cut.Solution.Status, cut.Result));
    }

    private static void ConfirmNetlib(string[] names, int sample) => Assert.All(names, name =>
    {
        var model = ModelFile.Read(SharedData.Require("netlib", $"{name}.mps.gz"));
        foreach (var (moves, count) in Enum.GetValues<ParametricData>().SelectMany(_ => (int[])[3, int.MaxValue], (m, count) => (m, count)))
        {
            var request = new ParametricRequest(moves, Direction(model, moves, new Random(1)).Take(count).ToDictionary());
            var result = Analyze(model, request);
            ConfirmLine(model, request, result, sample);
            var shortest = result.Pieces.Min(piece => piece.To - piece.From);
            TestContext.Current.SendDiagnosticMessage($"{name} {moves}: {result.Breakpoints.Count()} breakpoints, shortest {shortest:g3}");
        }
    });

    private static void ConfirmLine(Model model, ParametricRequest request, ParametricResult result, int sample)
    {
        var pieces = result.Pieces;
        void ConfirmAt(ParametricPiece piece, double t) =>
            Confirm(request.ModelAt(model, t), piece.Status, piece.Value, piece.Solution, t, 0);
        Assert.Equal((double.NegativeInfinity, double.PositiveInfinity), (pieces[0].From, pieces[^1].To));
        if (pieces.Length == 1)
            Array.ForEach([-100.0, 0, 100], t => ConfirmAt(pieces[0], t));
        for (var k = 1; k < pieces.Length; k++)
        {
            var (left, right, t) = (pieces[k - 1], pieces[k], pieces[k].From);
            Assert.Equal(left.To, t);
            Assert.True(right.To > t || (pieces.Length == 3 && left.Value is null && pieces[2].Value is null), "A piece has no length.");
            Assert.True(left.Value != right.Value || left.Status != right.Status || (pieces.Length, t) == (2, 0), "Nothing breaks here.");
            if (k % (1 + (pieces.Length / sample)) != 0 && k != 1 && k != pieces.Length - 1)
                continue;
            var step = 0.01 * Math.Max(1, Math.Abs(t));
            ConfirmAt(left, t - Math.Min(step, (t - left.From) / 2));
            ConfirmAt(right, t + Math.Min(step, (right.To - t) / 2));
            if (left.Value is { } before && right.Value is { } after)
                Assert.Equal(before.At(t), after.At(t), 1e-8 * (1 + Math.Abs(before.Constant) + Math.Abs(before.First * t)));
        }
    }

    private static void ConfirmPlane(Model model, ParametricRequest request, ParametricResult result, Random random)
    {
        var points = Enumerable.Range(0, 12).Select(k => ((random.NextDouble() - 0.5) * (1 << k), (random.NextDouble() - 0.5) * (1 << k)));
        var sample = result.Regions.Where((_, k) => k % (1 + (result.Regions.Length / 20)) == 0);
        foreach (var (t1, t2) in points.Concat(sample.Select(region => region.Inside)))
        {
            var region = result.Regions.SingleOrDefault(region => region.Sides.All(side => side.At(t1, t2) >= -1e-12));
            Confirm(request.ModelAt(model, t1, t2), region?.Status ?? result.Elsewhere, region?.Value, region?.Solution ?? [], t1, t2);
        }
    }

    private static void Confirm(
        Model moved, SolveStatus? status, AffineFunction? value, ImmutableArray<ParametricColumn> solution, double t1, double t2)
    {
        var fresh = SimplexSolver.Solve(moved);
        Assert.True(fresh.Status == status, $"At ({t1}, {t2}) the model is {fresh.Status}, not {status}.");
        if (fresh.Objective is not { } objective)
            return;
        var values = new double[moved.ColumnCount];
        foreach (var (column, formula) in solution)
            values[column] = formula.At(t1, t2);
        Assert.Equal(objective, value!.Value.At(t1, t2), 1e-7 * Math.Max(1, Math.Abs(objective)));
        Proof.Holds(moved, fresh with { Values = [.. values] });
    }

    private static List<string> Movable(Model model, ParametricData moves) => moves == ParametricData.Costs
        ? [.. Enumerable.Range(0, model.ColumnCount).Select(model.ColumnName)]
        : [.. Enumerable.Range(0, model.RowCount).Where(i => double.IsFinite(model.RowLower[i]) || double.IsFinite(model.RowUpper[i]))
            .Select(model.RowName)];

    /// <summary>Small whole rates, which make ties, on about a third of the names.</summary>
    private static Dictionary<string, double> Direction(Model model, ParametricData moves, Random random)
    {
        var names = Movable(model, moves);
        return names.OrderBy(_ => random.Next()).Take(1 + (names.Count / 3))
            .ToDictionary(name => name, _ => random.Next(1, 4) * (random.Next(2) == 0 ? -1.0 : 1));
    }

    private static ParametricResult Analyze(Model model, ParametricRequest request)
    {
        var (solution, result) = SimplexAnalyses.Analyze(model, SimplexSolver.Solve(model), request, default);
        Assert.True(result is not null, solution.Message);
        return Assert.IsType<ParametricResult>(result);
    }

    private static (Model Model, ParametricResult Result) Analyze(JsonNode example, JsonNode first, JsonNode? second)
    {
        static Dictionary<string, double>? Rates(JsonNode? node) =>
            node?.AsObject().ToDictionary(rate => rate.Key, rate => Number(rate.Value));
        var model = ModelFile.Read(SharedData.Require("textbook", (string)example["model"]!));
        var moves = (string)example["varies"]! == "cost" ? ParametricData.Costs : ParametricData.RightHandSides;
        return (model, Analyze(model, new(moves, Rates(first)!, Rates(second))));
    }

    private static AffineFunction Function(JsonNode? node) => Rounded(node is JsonObject
        ? new(Number(node["const"]), Number(node["t"] ?? node["t1"]), Number(node["t2"]))
        : new(Number(node), 0, 0));

    private static AffineFunction Rounded(AffineFunction f) =>
        new(Math.Round(f.Constant, 9), Math.Round(f.First, 9), Math.Round(f.Second, 9));

    private static double Number(JsonNode? fraction) => WorkedExamples.Number((string?)fraction ?? "0");
}
