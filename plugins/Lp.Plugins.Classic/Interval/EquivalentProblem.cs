namespace Lp.Plugins.Classic;

/// <summary>
/// Solves <c>Ax + y = b</c> with <c>0 &lt;= y &lt;= b - a</c> in two phases, from artificials (dissertation 2.4 and 2.6 c). A row with no
/// upper bound is measured from its lower one, or from zero. Row i's slack is column n + i, which is also that row's number in events.
/// </summary>
internal sealed class EquivalentProblem(Model model, Run run) : IPivotObserver
{
    public bool WantsPoints => run.WantsPoints;

    public static Solution Solve(Model model, Run run)
    {
        var found = new RelatedSolver(run).Solve(Of(model), PrimalStart.TwoPhase, new EquivalentProblem(model, run));
        double[] values = [.. found.Values.Take(model.ColumnCount)];
        var answer = found.Status switch
        {
            SolveStatus.Optimal => Answers.Optimal(model, values, [.. found.Duals.Select(dual => model.Sign() * dual)]),
            SolveStatus.Infeasible => Answers.Infeasible([.. found.Farkas]),
            SolveStatus.Unbounded => Answers.Unbounded(values, [.. found.Ray.Take(model.ColumnCount)]),
            _ when found.Objective is not null => Answers.Stopped(model, found.Status, values),
            _ => new Solution { Status = found.Status, Message = found.Message },
        };
        return Answers.Holds(model, answer) ? answer : RowPartition.Lost;
    }

    /// <summary>A row falls as its slack rises. What is neither column nor slack is an artificial.</summary>
    public void Pivoted(in PivotEvent pivot) => run.Pivoted(pivot with
    {
        Entering = Own(pivot.Entering),
        Leaving = Own(pivot.Leaving),
        Step = pivot.Entering < model.ColumnCount ? pivot.Step : 0 - pivot.Step,
    });

    public void Moved(ReadOnlySpan<double> values) => run.Moved(values[..model.ColumnCount]);

    private static Model Of(Model model)
    {
        var (matrix, rows) = (model.Matrix, Enumerable.Range(0, model.RowCount));
        var sides = model.RowLower.Zip(model.RowUpper, (a, b) => double.IsFinite(b) ? b : double.IsFinite(a) ? a : 0).ToImmutableArray();
        return new Model(new SparseMatrix(
            model.RowCount,
            [.. matrix.Starts, .. rows.Select(i => matrix.NonzeroCount + i + 1)],
            [.. matrix.Rows, .. rows],
            [.. matrix.Values, .. rows.Select(_ => 1.0)]))
        {
            Sense = model.Sense,
            ObjectiveConstant = model.ObjectiveConstant,
            Costs = [.. model.Costs, .. new double[model.RowCount]],
            ColumnLower = [.. model.ColumnLower, .. rows.Select(i => sides[i] - model.RowUpper[i])],
            ColumnUpper = [.. model.ColumnUpper, .. rows.Select(i => sides[i] - model.RowLower[i])],
            RowLower = sides,
            RowUpper = sides,
        };
    }

    private int Own(int variable) => variable < model.ColumnCount + model.RowCount ? variable : -1;
}
