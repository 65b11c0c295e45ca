using Lp.Testing;

namespace Lp.Simplex.Tests;

/// <summary>Confirms ranges by changing one number and solving again, just inside each end and just outside.</summary>
internal sealed class RangeProbe
{
    private const double Margin = 1e-3;

    private readonly Model _model;
    private readonly Solution _optimum;

    public RangeProbe(Model model, Solution answer)
    {
        var analyzed = SimplexAnalyses.Analyze(model, answer, new RangingRequest(), default);
        (_model, _optimum, Ranging) = (model, analyzed.Solution, Assert.IsType<RangingResult>(analyzed.Result));
        Proof.Holds(model, _optimum);
    }

    public RangingResult Ranging { get; }

    public int Ends { get; private set; }

    public void ConfirmColumn(int j)
    {
        var column = Ranging.Columns[j];
        Model WithCost(double cost) => _model with { Costs = _model.Costs.SetItem(j, cost) };
        Confirm($"cost of {column}", column.Cost, column.CostRange, column.Value, WithCost);
        if (column.Bound is not { } bound)
            return;
        Confirm($"bound of {column}", bound, column.BoundRange, column.ReducedCost, moved => _model with
        {
            ColumnLower = Moved(_model.ColumnLower, j, bound, moved),
            ColumnUpper = Moved(_model.ColumnUpper, j, bound, moved),
        });
    }

    public void ConfirmRow(int i)
    {
        var row = Ranging.Rows[i];
        if (row.Bound is not { } bound)
            return;
        Confirm($"bound of {row}", bound, row.BoundRange, row.Dual, moved => _model with
        {
            RowLower = Moved(_model.RowLower, i, bound, moved),
            RowUpper = Moved(_model.RowUpper, i, bound, moved),
        });
    }

    private static ImmutableArray<double> Moved(ImmutableArray<double> bounds, int index, double from, double to) =>
        bounds[index] == from ? bounds.SetItem(index, to) : bounds;

    private void Confirm(string what, double now, ValueRange range, double slope, Func<double, Model> change)
    {
        Assert.InRange(now, range.Low, range.High);
        foreach (var (end, outwards) in new[] { (range.Low, -1), (range.High, 1) })
        {
            Ends++;
            var inside = double.IsFinite(end) ? end - (Margin * (end - now)) : now + (outwards * 100 * Math.Max(1, Math.Abs(now)));
            var expected = _optimum.Objective!.Value + (slope * (inside - now));
            var (kept, objective) = Resolve(change(inside));
            Assert.True(kept, $"{_model.Name}: the basis changes at {inside}, for the {what}");
            Assert.Equal(expected, objective!.Value, 1e-6 * Math.Max(1, Math.Max(Math.Abs(expected), Math.Abs(_optimum.Objective.Value))));
            if (double.IsInfinity(end))
                continue;

            var outside = end + (outwards * Margin * Math.Max(1, Math.Max(Math.Abs(end), Math.Abs(end - now))));
            Assert.False(Resolve(change(outside)).Kept, $"{_model.Name}: the basis holds at {outside}, for the {what}");
        }
    }

    private (bool Kept, double? Objective) Resolve(Model model)
    {
        using var session = new SimplexSession(model);
        session.RestoreBasis(_optimum.Basis!);
        var solution = Stages.Snapshot(model, session, session.Solve(default));
        if (solution.Status != SolveStatus.Optimal)
            return (false, null);

        var (before, after) = (_optimum.Basis!, solution.Basis!);
        bool KeepsColumn(int j) => before.Columns[j] == after.Columns[j] || model.ColumnLower[j] == model.ColumnUpper[j];
        bool KeepsRow(int i) => before.Rows[i] == after.Rows[i] || model.RowLower[i] == model.RowUpper[i];
        var keepsSides = Enumerable.Range(0, model.ColumnCount).All(KeepsColumn) && Enumerable.Range(0, model.RowCount).All(KeepsRow);
        return (session.Iterations == 0 && keepsSides, solution.Objective);
    }
}
