namespace Lp.Plugins.Classic;

/// <summary>
/// Ben-Israel and Charnes's formula (dissertation 2.1). If the interval rows are independent, all can be active at once, so their optimal
/// corner is the model's optimum. The model is then never infeasible, and is unbounded if the costs have a part in the rows' null space.
/// </summary>
internal static class ExplicitSolution
{
    private const double Infinity = double.PositiveInfinity;

    public static ModelClass Class => new(
        "models whose bounded rows, with a unit row for each bounded column, have full row rank",
        [
            new SampleModel(SumAndDifference(costs: [-3, -1], lower: [2, -1], upper: [6, 2]), SolveStatus.Optimal, -14),
            new SampleModel(SumAndDifference(costs: [1, 1], lower: [2, -Infinity], upper: [Infinity, Infinity]), SolveStatus.Optimal, 2),
            new SampleModel(SumAndDifference(costs: [3, 1], lower: [2, -Infinity], upper: [6, 2]), SolveStatus.Unbounded),
        ]);

    /// <exception cref="InputException">There are more interval rows than columns.</exception>
    public static void CheckShape(Model model)
    {
        var rows = Statuses(model.RowLower, model.RowUpper).Count(status => status != BasisStatus.Basic);
        var columns = Statuses(model.ColumnLower, model.ColumnUpper).Count(status => status != BasisStatus.Basic);
        if (rows + columns > model.ColumnCount)
            throw Refusal($"the bounded rows ({rows}) and bounded columns ({columns}) outnumber the columns ({model.ColumnCount})");
    }

    /// <exception cref="InputException">The interval rows are dependent.</exception>
    public static Solution Of(Model model, Run run)
    {
        // The basis keeps as many of the free columns as are independent. The others span the null space.
        var allActive = new Basis(Statuses(model.ColumnLower, model.ColumnUpper), Statuses(model.RowLower, model.RowUpper));
        var partition = new RowPartition(model, run, allActive);
        foreach (var row in partition.Basis.Basic.Select(variable => variable - model.ColumnCount))
        {
            if (row >= 0 && allActive.Rows[row] != BasisStatus.Basic)
                throw Refusal($"the row '{model.RowName(row)}' depends on the others");
        }

        var corner = new OptimalCorner(partition);
        partition.ReportPoint(corner.Point());
        return corner.Answer() is var answer && Answers.Holds(model, answer) ? answer : RowPartition.Lost;
    }

    private static ImmutableArray<BasisStatus> Statuses(ImmutableArray<double> lower, ImmutableArray<double> upper) =>
        [.. lower.Zip(upper, (a, b) => double.IsFinite(a) || double.IsFinite(b) ? BasisStatus.AtLower : BasisStatus.Basic)];

    private static InputException Refusal(string cause) =>
        new($"The variant 'explicit' needs full row rank, where a column's bounds count as a row, but {cause}. Use variant=subopt1.");

    /// <summary>The rows x + y and x - y, of two free columns.</summary>
    private static Model SumAndDifference(ImmutableArray<double> costs, ImmutableArray<double> lower, ImmutableArray<double> upper) =>
        new(new SparseMatrix(2, [0, 2, 4], [0, 1, 0, 1], [1, 1, 1, -1]))
        {
            Costs = costs,
            ColumnLower = [-Infinity, -Infinity],
            ColumnUpper = [Infinity, Infinity],
            RowLower = lower,
            RowUpper = upper,
        };
}
