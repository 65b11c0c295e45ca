namespace Lp.Contracts.Tests;

public sealed class ScenarioSetTests
{
    /// <summary>Minimise x + 2 y subject to R0: x &lt;= 5 and R1: x + y &gt;= 1.</summary>
    private static readonly Model Core = new(new SparseMatrix(2, [0, 2, 3], [0, 1, 1], [1, 1, 1]))
    {
        Costs = [1, 2],
        ColumnLower = [0, 0],
        ColumnUpper = [9, 9],
        RowLower = [double.NegativeInfinity, 1],
        RowUpper = [5, double.PositiveInfinity],
    };

    [Theory]
    [InlineData(RandomPlaceKind.RowLower, 0, -1, 1)]
    [InlineData(RandomPlaceKind.RowLower, 2, -1, 1)]
    [InlineData(RandomPlaceKind.RowLower, 1, -1, double.PositiveInfinity)]
    [InlineData(RandomPlaceKind.Cost, -1, 0, 1)]
    [InlineData(RandomPlaceKind.Cost, -1, 1, double.NaN)]
    [InlineData(RandomPlaceKind.Entry, 1, -1, 1)]
    public void A_place_outside_the_second_stage_or_an_impossible_value_is_refused(
        RandomPlaceKind kind, int row, int column, double value) =>
        Assert.Throws<ArgumentException>(() => Problem.Stochastic(Core, new ScenarioSet(1, 1, [new(kind, row, column)], [1], [value])));

    [Fact]
    public void A_first_stage_row_cannot_use_a_second_stage_column() =>
        Assert.Throws<ArgumentException>(() => Problem.Stochastic(Core, new ScenarioSet(2, 1, [], [1], [])));

    [Fact]
    public void The_equivalent_lists_the_first_stage_and_then_each_scenario()
    {
        var whole = Problem.Stochastic(Core, new ScenarioSet(1, 1, [new(RandomPlaceKind.Entry, 1, 0)], [0.25, 0.75], [0, 4])).Equivalent!;
        var built = whole.Build();

        Assert.Equal((3, 3, 2), (whole.RowCount, whole.ColumnCount, whole.ColumnOf(1, 1)));
        Assert.Equal(["R0@0", "R1@1", "R1@2"], built.Model.RowNames);
        Assert.Equal([1, 0.5, 1.5], built.Model.Costs);
        Assert.Equal([1, 10, 104], built.Model.Matrix.Multiply([1, 10, 100]));
        Assert.Equal([-1, 0, 1], built.Structure!.BlockOfRow);
    }
}
