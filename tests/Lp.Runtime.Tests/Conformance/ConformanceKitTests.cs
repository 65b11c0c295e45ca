using Lp.Conformance;
using Lp.Plugins;

namespace Lp.Runtime.Tests;

public sealed class ConformanceKitTests
{
    private static readonly Model Box = new(new SparseMatrix(0, [0, 0, 0], [], []))
    {
        Costs = [1, -2],
        ColumnLower = [1, 0],
        ColumnUpper = [2, 3],
        RowLower = [],
        RowUpper = [],
    };

    private static readonly Dictionary<string, (IAlgorithm Algorithm, string Case, string Reason)> Faults = new()
    {
        ["wrong optimum"] = (Reads(model => model with { Sense = ObjectiveSense.Minimize }), "optimal/maximise", "the optimum is 36"),
        ["no constant"] = (Reads(model => model with { ObjectiveConstant = 0 }), "optimal/constant", "-14"),
        ["infeasible point"] = (Answers(answer => answer with { Values = Negated(answer.Values) }), "optimal/minimise", "not feasible"),
        ["wrong dual sign"] = (Answers(answer => answer with { Duals = Negated(answer.Duals) }), "proofs/duals", "wrong sign"),
        ["no duals"] = (Answers(answer => answer with { Duals = default }), "optimal/ranges", "0 duals where 2"),
        ["zero duals"] = (Answers(answer => answer with { Duals = [0, 0, 0] }), "optimal/maximise", "do not prove"),
        ["wrong reduced costs"] = (
            Answers(answer => answer with { ReducedCosts = Negated(answer.ReducedCosts) }), "planted/wide", "c - A'y"),
        ["wrong Farkas sign"] = (Answers(answer => answer with { Farkas = Negated(answer.Farkas) }), "proofs/farkas", "wrong sign"),
        ["wrong ray"] = (Answers(answer => answer with { Ray = Negated(answer.Ray) }), "proofs/rays", "Its ray"),
        ["wrong bound"] = (Answers(answer => answer with { Bound = 35 }), "optimal/maximise", "cuts off"),
        ["no basis"] = (Answers(answer => answer with { Basis = null }), "basis/final", "gives none"),
        ["no solution"] = (Answers(_ => null!), "empty/model", "no solution"),
        ["throws"] = (Answers(_ => throw new InvalidOperationException("out of ideas")), "empty/model", "out of ideas"),
        ["relaxes"] = (Reads(model => model with { ColumnKinds = [] }), "integers/not-ignored", "integer column 1 has the value 1."),
        ["first whole point"] = (Integer(isHasty: true), "integers/pure", "the optimum is"),
        ["ignores the start"] = (Heeds(context => context with { Start = null }), "basis/start", "from the optimum"),
        ["ignores cancellation"] = (Heeds(context => context with { Cancellation = default }), "cancellation/before", "Cancelled at once"),
        ["looks at the token once"] = (
            Heeds(context => context with { Cancellation = new(context.Cancellation.IsCancellationRequested) }),
            "cancellation/during",
            "went on"),
        ["ignores the time"] = (Heeds(context => context with { TimeLimit = null }), "limits/no-time", "Limit at once"),
        ["ignores the clock"] = (Heeds(context => context with { TimeLimit = null }), "limits/time-runs-out", "went on"),
        ["ignores the iteration limit"] = (Heeds(context => context with { IterationLimit = null }), "limits/iterations", "limit of 0"),
        ["missing events"] = (Heeds(context => context with { Observer = null }), "events/each-iteration", "reported 0 events"),
        ["shared state"] = (new Stateful(), "threads/interleaved", "while another thread solves"),
        ["stale costs"] = (new Forgetful("SetCosts"), "warm/set-costs", "after SetCosts"),
        ["stale column bounds"] = (new Forgetful("SetColumnBounds"), "warm/set-column-bounds", "after SetColumnBounds"),
        ["stale row bounds"] = (new Forgetful("SetRowBounds"), "warm/set-row-bounds", "after SetRowBounds"),
        ["stale coefficients"] = (new Forgetful("SetEntries"), "warm/set-entries", "after SetEntries"),
        ["no new columns"] = (new Forgetful("AddColumns"), "warm/add-columns", "after AddColumns"),
        ["no new rows"] = (new Forgetful("AddRows"), "warm/add-rows", "after AddRows"),
        ["keeps columns"] = (new Forgetful("RemoveColumns"), "warm/remove-columns", "after RemoveColumns"),
        ["keeps rows"] = (new Forgetful("RemoveRows"), "warm/remove-rows", "after RemoveRows"),
        ["drops a basis"] = (new Forgetful("RestoreBasis"), "basis/session", "from the optimum"),
        ["refuses undeclared"] = (new Boxes(), "optimal/maximise", "ISpecializedAlgorithm"),
        ["no samples"] = (new DeclaredBoxes(), "declaration/samples", "must give a sample"),
        ["wrong on its sample"] = (
            new DeclaredBoxes(new SampleModel(Box, SolveStatus.Optimal, -6)), "declaration/samples", "optimum is -6"),
        ["refuses its sample"] = (
            new DeclaredBoxes(new SampleModel(Box with { ColumnUpper = [double.PositiveInfinity, 3] }, SolveStatus.Optimal, -5)),
            "declaration/samples",
            "its own class"),
    };

    public static TheoryData<string> FaultNames => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void A_wrong_plugin_fails_with_the_reason(string fault)
    {
        var (algorithm, name, reason) = Faults[fault];
        var result = ConformanceKit.RunCase(algorithm, name);

        Assert.Equal(CaseOutcome.Failed, result.Outcome);
        Assert.Contains(reason, result.Reason);
    }

    [Fact]
    public void One_failure_fails_the_report_which_shows_the_model()
    {
        var report = ConformanceKit.Run(Reads(model => model with { ColumnKinds = [] }));

        Assert.False(report.Passed);
        Assert.Equal(ConformanceKit.CaseNames.Distinct(), report.Cases.Select(result => result.Name));
        Assert.Matches(@"1 failed.*\s+FAILED +integers/not-ignored: .*max 5 x0 \+ 4 x1; 6 x0 \+ 4 x1 <= 24", report.ToString());
    }

    [Fact]
    public void What_is_not_declared_is_skipped()
    {
        var report = Passing(new Tampered
        {
            Capabilities = AlgorithmCapabilities.None,
            Heeds = context => context with { Observer = null },
            Answers = answer => new Solution { Status = answer.Status, Values = answer.Values, Iterations = answer.Iterations },
        });

        Assert.All(Group(report, "proofs", "basis", "warm", "events"), result => Assert.Equal(CaseOutcome.Skipped, result.Outcome));
        Assert.All(Group(report, "optimal", "planted", "empty"), result => Assert.Equal(CaseOutcome.Passed, result.Outcome));
    }

    [Fact]
    public void No_case_of_a_declared_capability_is_skipped()
    {
        var integer = Group(Passing(Integer(isHasty: false)), "integers");
        var skipped = Passing(BuiltInConformanceTests.Algorithm("dual")).Cases.Where(result => result.Outcome == CaseOutcome.Skipped);

        Assert.All(integer, result => Assert.Equal(CaseOutcome.Passed, result.Outcome));
        Assert.Equal(["declaration/samples"], skipped.Select(result => result.Name).Except(integer.Select(result => result.Name)));
    }

    [Fact]
    public void A_specialised_plugin_is_tested_on_its_samples_and_may_need_no_iterations()
    {
        var report = Passing(new DeclaredBoxes(new SampleModel(Box, SolveStatus.Optimal, -5)));

        Assert.All(Group(report, "optimal"), result => Assert.Equal("It takes only boxes.", result.Reason));
        Assert.All(Group(report, "declaration", "limits", "cancellation"), result => Assert.Equal(CaseOutcome.Passed, result.Outcome));
    }

    [Fact]
    public void A_plugin_that_hangs_fails_its_cases_and_the_kit_returns()
    {
        var release = new TaskCompletionSource<Solution>();
        var report = ConformanceKit.Run(Answers(_ => release.Task.Result), timeout: TimeSpan.FromMilliseconds(50));
        release.SetCanceled(TestContext.Current.CancellationToken);

        Assert.Equal(3, report.Cases.Count(result => result.Outcome == CaseOutcome.Failed));
        Assert.Contains("did not return within 0.05 s", report.ToString());
        Assert.StartsWith("Not run", report.Cases[^1].Reason);
    }

    [Fact]
    public void An_option_may_rule_out_sessions_but_must_be_declared()
    {
        var dual = BuiltInConformanceTests.Algorithm("dual");
        CaseResult Run(string name, string option) =>
            ConformanceKit.RunCase(dual, name, new Dictionary<string, string> { [option] = "on" });

        Assert.StartsWith("The options rule it out", Run("warm/set-costs", "presolve").Reason);
        Assert.Equal(CaseOutcome.Failed, Run("declaration/name-and-options", "turbo").Outcome);
        Assert.Throws<ArgumentException>(() => Run("warm/nothing", "presolve"));
    }

    private static ConformanceReport Passing(IAlgorithm algorithm)
    {
        var report = ConformanceKit.Run(algorithm);
        Assert.True(report.Passed, report.ToString());
        return report;
    }

    private static CaseResult[] Group(ConformanceReport report, params string[] groups) =>
        [.. report.Cases.Where(result => groups.Contains(result.Name.Split('/')[0]))];

    private static Tampered Reads(Func<Model, Model> fault) => new() { Reads = fault };

    private static Tampered Heeds(Func<SolveContext, SolveContext> fault) => new() { Heeds = fault };

    private static Tampered Answers(Func<Solution, Solution> fault) => new() { Answers = fault };

    private static Branching Integer(bool isHasty) =>
        new(isHasty) { Capabilities = new Tampered().Capabilities | AlgorithmCapabilities.Integers };

    private static ImmutableArray<double> Negated(ImmutableArray<double> values) => [.. values.Select(value => -value)];
}
