using static Lp.Formats.Tests.SmpsText;

namespace Lp.Formats.Tests;

public sealed class SmpsReaderTests
{
    private const double Infinity = double.PositiveInfinity;

    private const string EveryKind = """
        BLOCKS DISCRETE
         BL b T2 0.25
          RHS need 7 band 2
          y cost 8 need 0
          x late 9
         UP BND y 15
         BL b T2 0.75
          RHS need 5
         MI BND z
        """;

    [Fact]
    public void A_block_sets_every_kind_of_number_and_its_later_outcomes_inherit_from_the_first()
    {
        var model = Read(EveryKind).Whole();

        Assert.Equal(["x@0", "y@1", "z@1", "y@2", "z@2"], model.ColumnNames);
        Assert.Equal([1, 2, 1.25, 6, 3.75], model.Costs);
        Assert.Equal(((7, Infinity), (5, Infinity), (2, 10)), (model.Row("need@1"), model.Row("need@2"), model.Row("band@2")));
        Assert.Equal((0, 9, 1), (model.Entry("need@2", "y@2"), model.Entry("late@2", "x@0"), model.Entry("late@2", "z@2")));
        Assert.Equal(((0, 15), (0, Infinity), (-Infinity, Infinity)), (model.Column("y@2"), model.Column("z@1"), model.Column("z@2")));
    }

    [Fact]
    public void Scenarios_keep_only_the_places_at_which_they_differ() => Assert.Equal(
        [new RandomPlace(RandomPlaceKind.RowLower, 1, -1), new RandomPlace(RandomPlaceKind.ColumnLower, -1, 2)],
        Read(EveryKind).Scenarios!.Places);

    [Fact]
    public void Independent_numbers_combine_and_act_on_the_core()
    {
        var problem = Read("""
            INDEP DISCRETE ADD
             RIGHT need 1 T2 0.5
             RIGHT need 2 T2 0.5
            indep discrete multiply
             UP BND y 0.5 0.25 $ no period
             UP BND y 2 0.75
            """);

        Assert.Equal([0.125, 0.375, 0.125, 0.375], problem.Scenarios!.Probabilities);
        Assert.Equal([5, 10, 5, 40, 6, 10, 6, 40], problem.Scenarios.Values);
    }

    [Fact]
    public void Subtrees_of_one_shape_share_a_core_and_carry_their_own_probabilities()
    {
        var problem = Read(
            """
            SCENARIOS
             SC a 'ROOT' 0.125 T 2
              RHS need 1 late 11
             SC b ROOT 0.25 T 2
              RHS need 2
             SC c a 0.375 T 3
              z cost 16
             SC d b 0.25 T 3 -10.0
              RHS late 14
            """,
            ThreePeriods);
        var model = problem.Whole();

        Assert.Equal([0.5, 0.5], problem.Scenarios!.Probabilities);
        Assert.Equal(["x@0", "y@1", "z@2", "z@5", "y@3", "z@4", "z@6"], problem.ColumnNames);
        Assert.Equal([1, 1.5, 0.625, 6, 1.5, 1.25, 1.25], model.Costs);
        Assert.Equal([11, 11, 6, 14], ((string[])["late@2", "late@5", "late@4", "late@6"]).Select(row => model.Row(row).Item1));
        Assert.Equal((1, 0), (model.Entry("late@6", "y@3"), model.Entry("late@6", "y@1")));
    }

    [Fact]
    public void Subtrees_of_different_shapes_are_written_out_as_blocks()
    {
        var problem = Read("SCENARIOS\n SC a ROOT 0.5 T 2\n SC b ROOT 0.25 T 2\n SC c b 0.25 T 3\n RHS late 9", ThreePeriods);

        Assert.Null(problem.Scenarios);
        Assert.Equal([-1, 0, 0, 0, 1, 1, 1, 1], problem.Structure!.BlockOfRow);
        Assert.Equal((1.5, (9, Infinity)), (problem.Model.Cost("y@3"), problem.Model.Row("late@5")));
    }

    [Fact]
    public void The_periods_before_the_first_branching_are_all_first_stage()
    {
        var problem = Read("INDEP DISCRETE\n RHS late 1 T 3 0.5\n RHS late 2 T 3 0.5", ThreePeriods);

        Assert.Equal((3, 2), (problem.Scenarios!.FirstStageRows, problem.Scenarios.FirstStageColumns));
        Assert.Equal(["x@0", "y@1", "z@2", "z@3"], problem.ColumnNames);
    }

    [Fact]
    public void Names_with_blanks_are_read_by_position()
    {
        var problem = ReadFiles(
            "ROWS\n N  cost\n G  my row\nCOLUMNS\n    x 1       my row    1\n    y 1       my row    1\nENDATA",
            "TIME\nPERIODS\n    x 1       cost                     T1\n    y 1       my row                   T2\nENDATA",
            "INDEP\n    y 1       my row    2              T2        0.5\n    y 1       my row    3              T2        0.5\nENDATA");

        Assert.Equal([2, 3], problem.Scenarios!.Values);
    }

    // The expected draws come from a separate implementation of SplitMix64 and the polar method, with the system's logarithm.
    [Fact]
    public void A_seed_gives_the_same_draws_in_every_release()
    {
        var scenarios = Read(
            "INDEP DISCRETE\n y cost 1 0.4\n y cost 2 0.6\nINDEP NORMAL\n RHS need 10 4\nINDEP UNIFORM\n x need 5 9",
            sampling: new Sampling(3, Seed: 7)).Scenarios!;

        double[] expected =
        [
            1, 14.463185408284382, 5.997726089130973,
            2, 9.214915295593952, 6.652565589671117,
            1, 10.261018110733803, 6.305445206214971,
        ];
        Assert.Equal(expected, scenarios.Values, (a, b) => Math.Abs(a - b) < 1e-13);
        Assert.All(scenarios.Probabilities, probability => Assert.Equal(1.0 / 3, probability));
    }

    [Fact]
    public void A_normal_sample_has_its_mean_and_variance()
    {
        var values = Read("INDEP NORMAL ADD\n RHS need 10 T2 4", sampling: new Sampling(40_000)).Scenarios!.Values;

        Assert.Equal(14, values.Average(), 0.04);
        Assert.Equal(4, values.Average(value => (value - 14) * (value - 14)), 0.12);
    }

    [Theory]
    [InlineData("INDEP\n y cost 1 0.5\n y cost 2 0.4", "a.sto:3: the probabilities of the cost of column 'y' sum to 0.9")]
    [InlineData("INDEP\n y cost 1 1\nENDATA\nINDEP\n z cost 1 1", "a.sto:5: this follows ENDATA")]
    [InlineData("INDEP DISCRETE\n why need 1 1", "a.sto:3: 'why' is no column")]
    public void A_doubtful_reading_is_warned_of(string sections, string warning)
    {
        var warnings = new List<string>();
        Read(sections, warn: warnings.Add);

        Assert.StartsWith(warning, Assert.Single(warnings));
    }

    [Theory]
    [InlineData("INDEP GAMMA", 2, "'GAMMA' is not supported")]
    [InlineData("BLOCKS LINTR", 2, "'LINTR' is not supported")]
    [InlineData("NODES", 2, "NODES is not supported")]
    [InlineData("INDEP NORMAL\n RHS need 1 1", 3, "--sample")]
    [InlineData("INDEP NORMAL\n RHS need 1 -1", 3, "variance")]
    [InlineData("INDEP\n RNG band 1 1", 3, "random ranges")]
    [InlineData("INDEP\n RHS cost 1 1", 3, "random constant")]
    [InlineData("INDEP\n RHS nowhere 1 1", 3, "row 'nowhere'")]
    [InlineData("INDEP\n RHS need 1 0,5", 3, "decimal comma")]
    [InlineData("INDEP\n RHS need 1 -0.5", 3, "negative")]
    [InlineData("INDEP\n RHS need 1 0", 3, "all 0")]
    [InlineData("INDEP\n RHS need 1", 3, "incomplete")]
    [InlineData("INDEP\n RHS need 1e30 1", 3, "cannot be")]
    [InlineData("INDEP\n y cap 1 1", 3, "later period")]
    [InlineData("INDEP\n one need 1 1\n two late 1 1", 4, "'two' is no column")]
    [InlineData("INDEP\n x cost 1 0.5\n x cost 2 0.5", 4, "first period")]
    [InlineData("INDEP\n RHS need 1 1\nBLOCKS\n BL b T2 1\n RHS need 2", 6, "already has a distribution")]
    [InlineData("BLOCKS\n RHS need 2", 3, "a BL line")]
    [InlineData("SCENARIOS\n SC a b 1 T2", 3, "parent 'b'")]
    [InlineData("SCENARIOS\n SC a ROOT 1 T2\n SC a ROOT 1 T2", 4, "twice")]
    public void A_bad_stoch_file_is_refused_at_its_line(string sections, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => Read(sections));

        Assert.Equal(("a.sto", line), (error.File, error.Line));
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("TIME\nPERIODS EXPLICIT\n T1\nENDATA", 2, "EXPLICIT")]
    [InlineData("TIME\nPERIODS\n x cap T1\nENDATA", 4, "two periods")]
    [InlineData("TIME\nPERIODS\n x cap T1\n w need T2\nENDATA", 4, "column 'w'")]
    [InlineData("TIME\nPERIODS\n x cap T1\n z late T2\n y need T3\nENDATA", 5, "core's order")]
    [InlineData("TIME\nPERIODS\n x cap T1\n y band T2\nENDATA", 4, "row 'need' of period 'T1' uses column 'y'")]
    [InlineData("TIME\nPERIODS\n x cap T1\n y need T2", 4, "cut short")]
    public void A_bad_time_file_is_refused_at_its_line(string time, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => Read("", time));

        Assert.Equal(("a.tim", line), (error.File, error.Line));
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void Too_many_scenarios_are_refused_with_their_number()
    {
        string[] rows = ["need", "band", "late"];
        var outcomes = rows.SelectMany(row => Enumerable.Range(0, 200).Select(k => $"\n RHS {row} {k} 0.005"));

        var error = Assert.Throws<InputException>(() => Read("INDEP DISCRETE" + string.Concat(outcomes)));
        Assert.Contains("8000000 scenarios", error.Message);
        Assert.Contains("--sample", error.Message);
    }
}
