namespace Lp.Contracts.Tests;

public class ModelBuilderTests
{
    private const double Inf = double.PositiveInfinity;

    private readonly ModelBuilder _builder = new("mix");
    private readonly Variable _x;
    private readonly Variable _y;

    public ModelBuilderTests() => (_x, _y) = (_builder.AddVariable("x", -Inf, 4), _builder.AddVariable("y", kind: ColumnKind.Integer));

    [Fact]
    public void Expressions_become_rows_with_their_constants_in_the_bounds()
    {
        _builder.AddConstraint("a", 2 * _x + _y <= 10);
        _builder.AddConstraint("b", _x + 1 >= 3 * (_y - 2));
        _builder.AddConstraint("c", (_x / 4 - _y + _y).EqualTo(5));
        _builder.AddConstraint("d", (1 - _y).Between(-2, 3));
        _builder.AddConstraint("e", 6 <= _x);
        _builder.Maximize(3 * _x - _y * 2 + 7);

        var model = _builder.Build();
        Assert.Equal(("mix", ObjectiveSense.Maximize, 7), (model.Name, model.Sense, model.ObjectiveConstant));
        Assert.Equal([3, -2], model.Costs);
        Assert.Equal([2, 1, 0.25, 0, 1], model.Matrix.Multiply([1, 0]));
        Assert.Equal([1, -3, 0, -1, 0], model.Matrix.Multiply([0, 1]));
        Assert.Equal(7, model.Matrix.NonzeroCount);
        Assert.Equal([-Inf, -7, 5, -3, 6], model.RowLower);
        Assert.Equal([10, Inf, 5, 2, Inf], model.RowUpper);
        Assert.Equal([-Inf, 0, 4, Inf], model.ColumnLower.Concat(model.ColumnUpper));
        Assert.Equal([ColumnKind.Continuous, ColumnKind.Integer], model.ColumnKinds);
        Assert.Equal("x y a b c d e", string.Join(' ', model.ColumnNames.Concat(model.RowNames)));
    }

    [Fact]
    public void Long_sums_and_reused_parts_are_expanded()
    {
        var sum = LinearExpression.Sum([]);
        for (var k = 0; k < 200_000; k++)
            sum += _x;
        LinearExpression doubled = _y;
        for (var k = 0; k < 100; k++)
            doubled += doubled;
        _builder.Minimize(LinearExpression.Sum([sum, doubled]));
        Assert.Equal([200_000, Math.Pow(2, 100)], _builder.Build().Costs);
    }

    [Fact]
    public void Blocks_are_renumbered_in_order()
    {
        _builder.AddConstraint("link", _x + _y <= 1);
        Assert.Null(_builder.BuildProblem().Structure);
        _builder.AddConstraint("a", _x <= 1, block: 2030);
        _builder.AddConstraint("b", _y <= 1, block: 2025);
        Assert.Equal([-1, 1, 0], _builder.BuildProblem().Structure!.BlockOfRow);
    }

    [Fact]
    public void A_mistake_is_named_and_changes_nothing()
    {
        _builder.AddConstraint("a", _x <= 1);
        var stranger = new ModelBuilder().AddVariable("z");
        Refused("variable named 'x'", () => _builder.AddVariable("x"));
        Refused("constraint named 'a'", () => _builder.AddConstraint("a", _y <= 1));
        Refused("variable 'w'", () => _builder.AddVariable("w", 2, 1));
        Refused("NaN", () => _builder.AddVariable("w", double.NaN));
        Refused("constraint 'b' lies between the bounds 0 and NaN", () => _builder.AddConstraint("b", _x.Between(0, double.NaN)));
        Refused("constraint 'b' lies between the bounds 2 and 1", () => _builder.AddConstraint("b", _x.Between(2, 1)));
        Refused("constraint 'b' lies between", () => _builder.AddConstraint("b", _x >= Inf));
        Refused("'x' in the objective is NaN", () => _builder.Minimize(double.NaN * _x));
        Refused("'y' in constraint 'b' is NaN or infinite", () => _builder.AddConstraint("b", _x + (Inf * _y) <= 1));
        Refused("'y' in constraint 'b' is NaN or infinite", () => _builder.AddConstraint("b", _y / Inf <= 1));
        Refused("'x' * 'y' in constraint 'b' is NaN", () => _builder.AddConstraint("b", double.NaN * (_x * _y) <= 1));
        Refused("function in the objective", () => _builder.Minimize(double.NaN * NonlinearExpression.Convex([_x], (_, _) => 0)));
        Refused("constant in the objective", () => _builder.Minimize(_x + Inf));
        Refused("overflows", () => _builder.AddConstraint("b", 1e200 * (1e200 * _x) <= 1));
        Refused("'z' in constraint 'b' belongs to another builder", () => _builder.AddConstraint("b", _x + stranger <= 1));
        Refused("another builder", () => _builder.Maximize(stranger));

        _builder.AddConstraint("b", _builder.AddVariable("w") <= 1);
        var model = _builder.Build();
        Assert.Equal((2, 3, 2, ObjectiveSense.Minimize), (model.RowCount, model.ColumnCount, model.Matrix.NonzeroCount, model.Sense));
    }

    [Fact]
    public void A_solution_is_read_by_variable_and_constraint()
    {
        var row = _builder.AddConstraint("a", _x <= 1);
        var solution = new Solution { Status = SolveStatus.Optimal, Values = [1, 2], ReducedCosts = [3, 4], Duals = [5] };
        Assert.Equal((2, 8), (solution.ValueOf(_y), solution.ValueOf(_x + 3 * _y + 1)));
        Assert.Equal((4, 5), (solution.ReducedCostOf(_y), solution.DualOf(row)));
        Refused("'later'", () => solution.ValueOf(_builder.AddVariable("later")));
        Assert.Throws<InvalidOperationException>(() => new Solution { Status = SolveStatus.Infeasible }.ValueOf(_x));
    }

    private static void Refused(string cause, Action act) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(act).Message, StringComparison.Ordinal);
}
