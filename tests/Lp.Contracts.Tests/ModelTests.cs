namespace Lp.Contracts.Tests;

public class ModelTests
{
    // 1 0
    // 2 3
    private static readonly SparseMatrix Matrix = new(2, [0, 2, 3], [1, 0, 1], [2, 1, 3]);

    private static readonly Model Small = new(Matrix)
    {
        Costs = [1, 2],
        ObjectiveConstant = 5,
        ColumnLower = [0, double.NegativeInfinity],
        ColumnUpper = [1, double.PositiveInfinity],
        RowLower = [0, 0],
        RowUpper = [1, 1],
    };

    [Fact]
    public void Products_agree_with_the_dense_matrix()
    {
        Assert.Equal([10, 320], Matrix.Multiply([10, 100]));
        Assert.Equal([210, 300], Matrix.Transpose().Multiply([10, 100]));
        Assert.Equal(210, Matrix.Dot(0, [10, 100]));
        Assert.Equal(215, Small.ObjectiveAt([10, 100]));
    }

    [Theory]
    [InlineData(new[] { 0, 2 }, new[] { 0, 0 }, 1)]
    [InlineData(new[] { 0, 2 }, new[] { 0, 2 }, 1)]
    [InlineData(new[] { 0, 2 }, new[] { 0, -1 }, 1)]
    [InlineData(new[] { 0, 1 }, new[] { 0, 1 }, 1)]
    [InlineData(new[] { 0, 3, 2 }, new[] { 0, 1 }, 1)]
    [InlineData(new[] { 0, 2 }, new[] { 0, 1 }, double.NaN)]
    [InlineData(new[] { 0, 2 }, new[] { 0, 1 }, double.PositiveInfinity)]
    public void Arrays_that_are_no_matrix_are_refused(int[] starts, int[] rows, double value) =>
        Assert.Throws<ArgumentException>(() => new SparseMatrix(2, [.. starts], [.. rows], [1, value]));

    [Fact]
    public void A_changed_copy_is_checked_too()
    {
        Assert.Throws<ArgumentException>(() => Small with { Costs = [1] });
        Assert.Throws<ArgumentException>(() => Small with { Costs = [1, double.PositiveInfinity] });
        Assert.Throws<ArgumentException>(() => Small with { ColumnLower = [0, double.PositiveInfinity] });
        Assert.Throws<ArgumentException>(() => Small with { RowUpper = [0, double.NaN] });
        Assert.Throws<ArgumentException>(() => Small with { ObjectiveConstant = double.NaN });
        Assert.Throws<ArgumentException>(() => Small with { RowNames = ["one"] });
    }

    [Fact]
    public void A_number_that_no_model_may_hold_is_refused_with_its_place()
    {
        const double NaN = double.NaN, Inf = double.PositiveInfinity;
        var named = Small with { ColumnNames = ["x", "y"], RowNames = ["a", "b"] };
        var problem = new Problem(named);
        static void Refused(string place, Func<object> make) => Assert.Contains(place, Record.Exception(make)?.Message);

        Refused("cost of column 1 ('y') cannot be NaN", () => named with { Costs = [1, NaN] });
        Refused("lower bound of row 0 ('a') cannot be Infinity", () => named with { RowLower = [Inf, 0] });
        Refused("upper bound of column 1 cannot be -Infinity", () => Small with { ColumnUpper = [0, -Inf] });
        Refused("column 0 in row 1 is not a finite", () => new SparseMatrix(2, [0, 1], [1], [Inf]));
        Refused("columns 0 and 1 is not a finite", () => new QuadraticFunction([new(0, 1, NaN)]));
        Refused("cost of the column 'p' is not a finite", () => new GeneratedColumn("p", NaN, []));
        Refused("column 'p' has an entry in row 1 that is not a finite", () => new GeneratedColumn("p", 0, [(1, Inf)]));
        Refused("row 'q' has an entry in column 0 that is not a finite", () => new GeneratedRow("q", 0, 1, [(0, NaN)]));
        Refused("bounds of the row 'q'", () => new GeneratedRow("q", 2, 1, []));
        Refused("entry of column 'x' in row 'b' cannot be NaN", () => new ModelChanges().SetEntry("b", "x", NaN).ApplyTo(problem));
        Refused("upper bound of row 'c' cannot be NaN", () => new ModelChanges().AddRow("c", upper: NaN).ApplyTo(problem));
        Refused("block of row 1 cannot be -2", () => new BlockStructure([0, -2]));
        Refused("Scenario 2 needs a finite probability", () => new ScenarioSet(0, 0, [], [1, NaN], []));
        Refused(
            "In scenario 2, the cost of column 'y' cannot be Infinity",
            () => Problem.Stochastic(named, new(0, 0, [new(RandomPlaceKind.Cost, -1, 1)], [0.5, 0.5], [1, Inf])));
    }

    [Fact]
    public void Unnamed_rows_and_columns_are_numbered() => Assert.Equal(("R1", "C0"), (Small.RowName(1), Small.ColumnName(0)));

    [Fact]
    public void A_structure_must_fit_its_model()
    {
        Assert.Equal(1, new Problem(Small, new BlockStructure([0, BlockStructure.Master])).Structure!.BlockCount);
        Assert.Throws<ArgumentException>(() => new BlockStructure([0, -2]));
        Assert.Throws<ArgumentException>(() => new Problem(Small, new BlockStructure([0])));
    }
}
