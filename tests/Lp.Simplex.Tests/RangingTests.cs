using System.Text.Json.Nodes;
using Lp.Formats;
using Lp.Testing;

namespace Lp.Simplex.Tests;

public sealed class RangingTests(ITestOutputHelper output)
{
    internal static readonly string[] Netlib =
    [
        "afiro", "adlittle", "agg", "bandm", "beaconfd", "blend", "boeing2", "bore3d", "brandy", "capri",
        "e226", "israel", "kb2", "lotfi", "recipe", "sc205", "scagr7", "scorpion", "share2b", "stocfor1",
    ];

    [Fact]
    public void The_textbook_s_prices_are_reproduced_and_its_ties_flagged() => Assert.All(WorkedExamples.Of("dual_values"), worked =>
    {
        var model = ModelFile.Read(SharedData.Require("textbook", (string)worked["model"]!));
        var ranging = new RangeProbe(model, SimplexSolver.Solve(model)).Ranging;

        Assert.Equal(Number(worked["objective"]), model.ObjectiveAt([.. ranging.Columns.Select(column => column.Value)]), 1e-9);
        if ((bool)worked["x_unique"]!)
            Assert.All(ranging.Columns, column => Assert.Equal(Number(worked["x"]![column.Name]), column.Value, 1e-9));
        Assert.NotEqual((bool)worked["x_unique"]!, ranging.HasAlternativeOptima);
        if ((bool)worked["duals_unique"]!)
        {
            Assert.All(ranging.Rows, row => Assert.Equal(Number(worked["duals"]![row.Name]), row.Dual, 1e-9));
            Assert.All(ranging.Columns, column => Assert.Equal(Number(worked["reduced_costs"]![column.Name]), column.ReducedCost, 1e-9));
            return;
        }

        Assert.True(ranging.IsDegenerate);
        Assert.All(ranging.Rows, row =>
        {
            var optimal = Range(worked["dual_range_over_optimal_set"]![row.Name]!);
            Assert.InRange(row.Dual, optimal.Low - 1e-9, optimal.High + 1e-9);
        });
    });

    [Fact]
    public void The_textbook_s_ranges_are_reproduced() => Assert.All(WorkedExamples.Of("ranges"), worked =>
    {
        var model = ModelFile.Read(SharedData.Require("textbook", (string)worked["model"]!));
        var basics = worked["basis"]!.AsArray().Select(name => (string)name!).ToList();
        BasisStatus Status(string name, double lower) =>
            basics.Contains(name) ? BasisStatus.Basic : double.IsFinite(lower) ? BasisStatus.AtLower : BasisStatus.AtUpper;
        var basis = new Basis(
            [.. model.ColumnNames.Zip(model.ColumnLower, Status)],
            [.. model.RowNames.Select(name => $"slack_{name}").Zip(model.RowLower, Status)]);

        // A degenerate optimum has several bases, and the ranges are those of the book's.
        var answer = SimplexSolver.Solve(model);
        var ranging = new RangeProbe(model, (bool)worked["degenerate"]! ? answer with { Basis = basis } : answer).Ranging;

        Assert.Equal((bool)worked["degenerate"]!, ranging.IsDegenerate);
        Assert.All(ranging.Columns, column => AssertClose(Range(worked["cost"]![column.Name]!), column.CostRange));
        Assert.All(ranging.Rows, row => AssertClose(Range(worked["rhs"]![row.Name]!), row.BoundRange));
    });

    [Theory]
    [InlineData("x + 2 y", "x + y <= 4", false, false)]
    [InlineData("x + y", "x + y <= 4", false, true)]
    [InlineData("x + 2 y", "x + y <= 4\n b: y <= 4", true, false)]
    public void Ties_are_flagged(string objective, string rows, bool isDegenerate, bool hasOthers)
    {
        var model = Models.Parse($"Maximize\n gain: {objective}\nSubject To\n a: {rows}\nEnd\n");
        var ranging = new RangeProbe(model, SimplexSolver.Solve(model)).Ranging;
        Assert.Equal((isDegenerate, hasOthers), (ranging.IsDegenerate, ranging.HasAlternativeOptima));
    }

    [Fact]
    public void Every_range_of_a_random_model_is_confirmed_by_solving_again()
    {
        var ends = 0;
        for (var seed = 0; seed < RandomModelTests.Seeds / 4; seed++)
        {
            var model = new DenseModel(new Random(seed), maxSize: 8).ToModel() with { Name = $"seed {seed}" };
            if (SimplexSolver.Solve(model) is { Status: SolveStatus.Optimal } answer)
                ends += Confirm(model, answer, sample: 8).Ends;
        }

        Assert.True(ends > 500);
    }

    [Fact]
    public void A_sample_of_ranges_of_twenty_Netlib_models_is_confirmed_by_solving_again() => ConfirmNetlib(sample: 4);

    [Fact(Explicit = true)]
    public void A_large_sample_of_ranges_of_twenty_Netlib_models_is_confirmed_by_solving_again() => ConfirmNetlib(sample: 50);

    [Fact]
    public void A_cancelled_ranging_and_an_infeasible_model_have_no_result()
    {
        var model = Models.Transport(5);
        var stopped = SimplexAnalyses.Analyze(model, SimplexSolver.Solve(model), new RangingRequest(), new() { Cancellation = new(true) });
        Assert.Equal((SolveStatus.Cancelled, null), (stopped.Solution.Status, stopped.Result));

        model = Models.Parse("Minimize\n cost: x\nSubject To\n low: x <= -1\nEnd\n");
        var infeasible = SimplexAnalyses.Analyze(model, SimplexSolver.Solve(model), new RangingRequest(), default);
        Assert.Equal((SolveStatus.Infeasible, null), (infeasible.Solution.Status, infeasible.Result));
    }

    private static RangeProbe Confirm(Model model, Solution answer, int sample)
    {
        var (probe, random) = (new RangeProbe(model, answer), new Random(1));
        foreach (var j in Enumerable.Range(0, model.ColumnCount).OrderBy(_ => random.Next()).Take(sample))
            probe.ConfirmColumn(j);
        foreach (var i in Enumerable.Range(0, model.RowCount).OrderBy(_ => random.Next()).Take(sample))
            probe.ConfirmRow(i);
        return probe;
    }

    private static double Number(JsonNode? fraction) => WorkedExamples.Number((string)fraction!);

    private static ValueRange Range(JsonNode ends) =>
        new(ends[0] is { } low ? Number(low) : double.NegativeInfinity, ends[1] is { } high ? Number(high) : double.PositiveInfinity);

    private static void AssertClose(ValueRange expected, ValueRange actual)
    {
        Assert.Equal(expected.Low, actual.Low, 1e-9);
        Assert.Equal(expected.High, actual.High, 1e-9);
    }

    private void ConfirmNetlib(int sample) => Assert.All(Netlib, name =>
    {
        var model = ModelFile.Read(SharedData.Require("netlib", $"{name}.mps.gz"));
        var probe = Confirm(model, SimplexSolver.Solve(model), sample);
        output.WriteLine($"{name}: {probe.Ends} ends");
    });
}
