namespace Lp.Classic.Tests;

public sealed class RevisedTests
{
    /// <summary>Raising x mends a at 1, b at 2 and c at 4, and breaks d at 3. The sum of violations is least at 4.</summary>
    private const string Ladder = """
        Minimize
          x + y + z
        Subject To
          a: x >= 1
          b: x >= 2
          c: 2 x + y >= 8
          d: x - z <= 3
        End
        """;

    public static TheoryData<string> Variants { get; } =
        [.. PrimalStarts.Names.Select(start => $"start={start}"), "pricing=dantzig", "pricing=bland", "pricing=bland start=big-m"];

    [Theory]
    [MemberData(nameof(Variants))]
    public void It_conforms_and_agrees_with_the_dual_simplex(string options)
    {
        Revised(options).Conforms();
        Revised(options).AgreesWithDual();
    }

    [Theory]
    [MemberData(nameof(Variants))]
    public void It_solves_the_textbook(string options) => Revised(options).SolvesTheTextbook();

    [Fact]
    public void It_solves_the_smaller_Netlib_models() => Revised("").SolvesNetlib(40);

    [Theory]
    [InlineData("simple", 1), InlineData("composite", 3), InlineData("extended-composite", 4)]
    public void Each_piecewise_linear_start_takes_its_own_first_step(string start, double step)
    {
        var trail = new Trail();

        Revised($"pricing=dantzig start={start}").Solve(Method.Parse(Ladder), trail);

        Assert.Equal((1, 0, step), (trail.Pivots[0].Phase, trail.Pivots[0].Entering, trail.Pivots[0].Step));
    }

    [Fact]
    public void The_single_artificial_enters_in_the_most_violated_row()
    {
        var trail = new Trail();

        Revised("start=single-artificial").Solve(Method.Parse(Ladder), trail);

        Assert.Equal((-1, 3 + 2, 8), (trail.Pivots[0].Entering, trail.Pivots[0].Leaving, trail.Pivots[0].Step));
    }

    [Theory]
    [InlineData("two-phase", 0), InlineData("big-m", 1)]
    public void Only_big_M_lets_the_costs_decide_between_equal_remedies(string start, int entering)
    {
        var trail = new Trail();

        Revised($"start={start}").Solve(Method.Parse("Minimize\n 2 x + y\nSubject To\n x + y >= 1\nEnd"), trail);

        Assert.Equal(entering, trail.Pivots[0].Entering);
    }

    [Fact]
    public void It_follows_the_worked_pivots()
    {
        var cases = WorkedExamples.Of("revised_simplex");
        var plain = cases.Where(worked => (string?)worked["rule"] == "dantzig").ToList();
        Assert.Equal(2, plain.Count);
        foreach (var worked in plain)
        {
            var (model, trail) = (Method.Textbook((string)worked["model"]!), new Trail());
            var pivots = (worked["pivots"] ?? worked["phase1_pivots"])!.AsArray();
            string Name(int variable) =>
                variable < model.ColumnCount ? model.ColumnName(variable) : model.RowName(variable - model.ColumnCount);

            Revised("pricing=dantzig start=two-phase").Solve(model, trail);

            Assert.Equal(pivots.Count, trail.Pivots.Count);
            foreach (var (expected, pivot) in pivots.Zip(trail.Pivots))
            {
                Assert.Equal(((string)expected!["enter"]!).Split('_')[^1], Name(pivot.Entering));
                Assert.Equal(((string)expected["leave"]!).Split('_')[^1], Name(pivot.Leaving));
                Assert.Equal(WorkedExamples.Number((string)expected["ratio"]!), Math.Abs(pivot.Step), 1e-12);
                var objective = pivot.Phase == 1 ? pivot.Infeasibility : pivot.Objective;
                Assert.Equal(WorkedExamples.Number((string)expected["objective"]!), objective, 1e-12);
            }
        }
    }

    [Fact]
    public void A_reinversion_inverts_any_columns_and_completes_them_with_logicals()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            var form = new StandardForm(new DenseModel(random, 25).ToModel());
            ImmutableArray<BasisStatus> Draw(int count, int odds) =>
                [.. Enumerable.Range(0, count).Select(_ => random.Next(odds) == 0 ? BasisStatus.Basic : BasisStatus.AtLower)];
            var basis = new SparseBasis(form, new Basis(Draw(form.ColumnCount, 1 + (seed % 2)), Draw(form.RowCount, 4)));

            var vector = new double[form.RowCount];
            foreach (var (row, variable) in basis.Basic.Index())
            {
                basis.Column(variable, vector);
                Assert.All(vector, (entry, i) => Assert.Equal(i == row ? 1 : 0, entry, 1e-8));
                basis.InverseRow(row, vector);
                Assert.All(basis.Basic, other => Assert.Equal(other == variable ? 1 : 0, form.Dot(other, vector), 1e-8));
            }
        }
    }

    private static Method Revised(string options) => new(new RevisedAlgorithm(), options);
}
