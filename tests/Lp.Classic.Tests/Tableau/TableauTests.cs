namespace Lp.Classic.Tests;

public sealed class TableauTests
{
    /// <summary>Beale's model with its objective as a violated row, so light that no start gains by spoiling another row.</summary>
    private const string Beale = """
        c1: 0.25 x1 - 8 x2 - x3 + 9 x4 <= 0
        c2: 0.5 x1 - 12 x2 - 0.5 x3 + 3 x4 <= 0
        c3: x3 <= 1
        goal: 0.0075 x1 - 0.2 x2 + 0.005 x3 - 0.06 x4 >= 0.01
        """;

    private static readonly string[] AllStarts =
    [
        .. PrimalStarts.Names.Select(start => $"start={start}"),
        .. new[] { "artificial-constraint", "simple", "composite", "extended-composite" }.Select(start => $"variant=dual start={start}"),
    ];

    private static readonly string[] AllRules = ["rule=dantzig", "rule=bland", "rule=lexicographic", "lexicographic-order=reversed"];

    public static TheoryData<string> Starts => [.. AllStarts];

    /// <summary>Every start and every rule, each at least once for the primal and for the dual.</summary>
    public static TheoryData<string> Sample => [.. AllStarts.Select((start, k) => $"{start} {AllRules[(k + 2) % AllRules.Length]}")];

    public static TheoryData<string> Everything => [.. AllStarts.SelectMany(start => AllRules.Select(rule => $"{start} {rule}"))];

    [Theory]
    [InlineData("")]
    [InlineData("variant=dual")]
    public void Conforms(string options) => With(options).Conforms();

    [Theory]
    [MemberData(nameof(Starts))]
    public void Solves_the_textbook(string options) => With(options).SolvesTheTextbook();

    [Theory]
    [MemberData(nameof(Sample))]
    public void Agrees_with_dual(string options) => With(options).AgreesWithDual(largest: 5);

    [Fact]
    public void Solves_the_smallest_netlib_models() => With("").SolvesNetlib(smallest: 10);

    [Theory(Explicit = true)]
    [MemberData(nameof(Everything))]
    [InlineData("variant=primal print=text")]
    [InlineData("start=artificial-constraint print=markdown")]
    [InlineData("print=latex")]
    public void Every_combination_conforms_and_agrees(string options)
    {
        With(options).Conforms();
        With(options).AgreesWithDual();

        // The textbook has Beale's model, on which the primal cycles by Dantzig's rule.
        if (!options.Contains("rule=dantzig") || options.Contains("variant=dual"))
            With(options).SolvesTheTextbook();
    }

    [Theory(Explicit = true)]
    [MemberData(nameof(Starts))]
    public void Every_start_solves_the_smallest_netlib_models(string options) => With(options).SolvesNetlib(smallest: 10);

    [Theory]
    [InlineData("start=simple")]
    [InlineData("start=composite")]
    [InlineData("start=extended-composite")]
    public void A_cycle_within_a_primal_start_is_reported_or_escaped(string start) => CyclesOnlyByDantzig(
        $"Minimize\n z: 0 x1 + 0 x2 + 0 x3 + 0 x4\nSubject To\n{Beale}\nEnd", start, 0);

    [Fact]
    public void A_cycle_of_the_dual_is_reported_or_escaped() => CyclesOnlyByDantzig("""
        Minimize
         z: 0 y1 + 0 y2 + y3
        Subject To
         x1: 0.25 y1 + 0.5 y2 >= 0.75
         x2: - 8 y1 - 12 y2 >= -20
         x3: - y1 - 0.5 y2 + y3 >= 0.5
         x4: 9 y1 + 3 y2 >= -6
        End
        """, "variant=dual", 1.25);

    /// <summary>As x rises, a is mended at 1, b at 3 and e at 7, while c is spoilt at 2 and d at 5.</summary>
    [Theory]
    [InlineData("simple", "", "slack_a", "1")]
    [InlineData("composite", "", "slack_d", "5")]
    [InlineData("composite", "c: 0.25 x - y <= 0.5", "slack_c", "2")]
    [InlineData("extended-composite", "c: 0.25 x - y <= 0.5", "slack_e", "7")]
    [InlineData("extended-composite", "c: x - y <= 2", "slack_b", "3")]
    public void Each_primal_start_stops_at_its_own_breakpoint(string start, string row, string leaving, string step)
    {
        var model = Method.Parse(
            $"Minimize\n z: x + y\nSubject To\n a: x >= 1\n b: x >= 3\n {row}\n d: 0.25 x - y <= 1.25\n e: x >= 7\nEnd");

        var printout = new TableauPrintout(model, $"start={start}");

        Assert.Equal(("x", leaving, step), (printout.Pivots[0].Enter, printout.Pivots[0].Leave, printout.Pivots[0].Ratio));
        Proof.Holds(model, printout.Solution);
    }

    /// <summary>As the row's price rises, a is mended at 1, b at 3 and e at 7, and c is spoilt at 2.</summary>
    [Theory]
    [InlineData("simple", "a", "1")]
    [InlineData("composite", "c", "2")]
    [InlineData("extended-composite", "e", "7")]
    public void Each_dual_start_stops_at_its_own_breakpoint(string start, string entering, string step)
    {
        var model = Method.Parse("Minimize\n z: - a - 3 b + 0.5 c - 7 e\nSubject To\n r: a + b - 0.25 c + e <= 1\n s: c <= 4\nEnd");

        var printout = new TableauPrintout(model, $"variant=dual start={start}");

        Assert.Equal((entering, "slack_r", step), (printout.Pivots[0].Enter, printout.Pivots[0].Leave, printout.Pivots[0].Ratio));
        Assert.Equal(-12, printout.Solution.Objective);
    }

    [Fact]
    public void The_single_artificial_enters_in_the_most_violated_row()
    {
        var model = Method.Parse("Minimize\n z: x + y\nSubject To\n a: x >= 1\n b: y >= 3\nEnd");

        var printout = new TableauPrintout(model, "start=single-artificial");

        Assert.Equal(("art_all", "slack_b"), (printout.Pivots[0].Enter, printout.Pivots[0].Leave));
        Assert.Equal(4, printout.Solution.Objective);
    }

    [Theory]
    [InlineData("y >= 1", SolveStatus.Unbounded)]
    [InlineData("y + v <= -1", SolveStatus.Infeasible)]
    public void A_ray_under_big_m_is_no_verdict_while_an_artificial_is_positive(string row, SolveStatus status) =>
        With("start=big-m rule=bland").Answers(row, Method.Parse($"Minimize\n z: - x + y\nSubject To\n a: {row}\nEnd"), status, null);

    [Fact]
    public void Events_are_in_the_models_own_terms()
    {
        var model = Method.Parse("Maximize\n z: - 2 x + y + 1\nSubject To\n a: x >= -3\nBounds\n -inf <= x <= 5\n 1 <= y <= 4\nEnd");

        Assert.Equal(
            [
                new PivotEvent { Phase = 2, Entering = 0, Leaving = 2, Step = -8, Objective = 8 },
                new PivotEvent { Phase = 2, Entering = 1, Leaving = 1, Step = 3, Objective = 11 },
            ],
            new TableauPrintout(model).Trail.Pivots);
    }

    [Fact]
    public void Decimals_are_read_exactly()
    {
        var printout = new TableauPrintout(Method.Parse("Maximize\n z: x\nSubject To\n a: 0.1 x + 0.2 y = 0.3\n b: x - y = 0\nEnd"));

        Assert.Contains("Point: x = 1, y = 1.\n\nDuals: a = 10/3, b = 2/3.", printout.Text);
    }

    [Theory]
    [InlineData("variant=dual start=big-m", "artificial-constraint, simple")]
    [InlineData("variant=primal start=artificial-constraint", "two-phase, big-m")]
    [InlineData("rule=bland lexicographic-order=reversed", "needs rule=lexicographic")]
    public void Options_that_do_not_fit_each_other_are_refused(string options, string wayOut) =>
        Assert.Contains(wayOut, Assert.Throws<InputException>(() => With(options).Solve(Chain(1, "2"))).Message);

    [Fact]
    public void A_large_model_is_refused_in_favour_of_dual() =>
        Assert.Contains("--algorithm dual", Assert.Throws<InputException>(() => With("").Solve(Chain(800, "2"))).Message);

    [Fact]
    public void Numbers_that_grow_without_end_stop_the_solve()
    {
        var solution = With("").Solve(Chain(40, "1e-300"));

        Assert.Equal(SolveStatus.Limit, solution.Status);
        Assert.Contains("10,000 digits", solution.Message);
    }

    [Fact]
    public void A_cancellation_is_seen_within_a_pivot_and_leaves_the_tableau_whole()
    {
        using var source = new CancellationTokenSource();
        var budget = new TableauBudget(new Run(new SolveContext { Cancellation = source.Token }));
        var tableau = new TextbookForm(Chain(3, "2"), startsFeasible: true, budget).Tableau;
        var (rows, basis) = (tableau.Rows.ToArray(), tableau.Basis.ToArray());
        source.Cancel();

        Assert.Equal(SolveStatus.Cancelled, Assert.Throws<TableauStop>(() => tableau.Pivot(0, 0)).Status);
        Assert.Equal(rows, tableau.Rows);
        Assert.Equal(basis, tableau.Basis);
    }

    private static Method With(string options) => new(new TableauAlgorithm(), options);

    /// <summary>Each column is at most a multiple of the one before, and the first at most 1.</summary>
    private static Model Chain(int length, string factor) => Method.Parse(
        $"Maximize\n z: x{length}\nSubject To\n x0 <= 1\n"
        + string.Concat(Enumerable.Range(0, length).Select(k => $" x{k + 1} - {factor} x{k} <= 0\n")) + "End");

    private static void CyclesOnlyByDantzig(string text, string options, double optimum)
    {
        var model = Method.Parse(text);
        var cycled = With($"{options} rule=dantzig").Solve(model);

        Assert.Equal(SolveStatus.Failed, cycled.Status);
        Assert.Contains("rule=lexicographic", cycled.Message);
        foreach (var rule in AllRules.Skip(1))
            With($"{options} {rule}").Answers(rule, model, SolveStatus.Optimal, optimum);
    }
}
