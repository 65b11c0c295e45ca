namespace Lp.Plugins.Classic;

/// <summary>
/// Solves the dual, <c>max a'u - b'v</c> with <c>A'(u - v) &lt;= c</c> and <c>u, v &gt;= 0</c> (dissertation 2.5). Each column is measured
/// from a bound, if it can be from the one that its cost favours, so that its row's slack is a feasible start. Every other finite bound
/// has a multiplier, and an equation a single free one. The dual's own duals are the point, and its rays and proofs swap roles.
/// </summary>
internal sealed class IntervalDualProblem
{
    private readonly Model _model;
    private readonly double[] _origin;

    /// <summary>For each column, the side of the bound that is its origin, or 0 if it has none.</summary>
    private readonly int[] _sides;

    /// <summary>The interval row and the bound of each multiplier.</summary>
    private readonly List<(int Row, int Side, double Bound)> _multipliers = [];

    private IntervalDualProblem(Model model)
    {
        (_model, _origin, _sides) = (model, new double[model.ColumnCount], new int[model.ColumnCount]);
        for (var row = 0; row < model.ColumnCount + model.RowCount; row++)
        {
            var first = row < model.ColumnCount && model.Sign() * model.Costs[row] < 0 ? 1 : -1;
            foreach (var side in IsEquation(row) ? [first] : new[] { first, -first })
            {
                if (!double.IsFinite(Bound(row, side)))
                    continue;
                if (row < model.ColumnCount && _sides[row] == 0)
                    (_sides[row], _origin[row]) = (side, Bound(row, side));
                else
                    _multipliers.Add((row, side, Bound(row, side)));
            }
        }
    }

    public static Solution Solve(Model model, Run run) =>
        new IntervalDualProblem(model).Solve(run) is var answer && Answers.Holds(model, answer) ? answer : RowPartition.Lost;

    private Solution Solve(Run run)
    {
        var solver = new RelatedSolver(run);
        Solution SolveFor(double[] costs, int? phase) => solver.Solve(
            Dual(costs), PrimalStart.Simple, run.IsWatched ? new DualProblemPath(_model, _origin, _multipliers, phase, run) : null);

        var dual = SolveFor([.. _model.Costs.Select(cost => _model.Sign() * cost)], phase: null);
        double[]? ray = null;
        if (dual.Status == SolveStatus.Infeasible)
        {
            // The model is unbounded if it has any point. Costs that favour the origin make a dual that is feasible, and tells which.
            ray = [.. dual.Farkas.Select(multiplier => 0 - multiplier)];
            dual = SolveFor([.. _sides.Select(side => (double)-side)], phase: 1);
        }

        double[] Point() => [.. _origin.Zip(dual.Duals, (origin, move) => origin + move)];
        return dual.Status switch
        {
            SolveStatus.Optimal when ray is not null => Answers.Unbounded(Point(), ray),
            SolveStatus.Optimal => Answers.Optimal(_model, Point(), OfRows(dual.Values)),
            SolveStatus.Unbounded => Answers.Infeasible(OfRows(dual.Ray)),
            SolveStatus.Infeasible => RowPartition.Lost,
            _ => new Solution { Status = dual.Status, Message = dual.Message },
        };
    }

    private Model Dual(double[] costs)
    {
        var (n, rows, matrix) = (_model.ColumnCount, _model.Matrix.Transpose(), new SparseMatrixBuilder());
        foreach (var (row, side, _) in _multipliers)
        {
            if (row < n)
                matrix.Add(row, -side);
            else
                matrix.Add(rows.RowsOf(row - n), Array.ConvertAll(rows.ValuesOf(row - n).ToArray(), entry => -side * entry));
            matrix.EndColumn();
        }

        double[] atOrigin = [.. _origin, .. _model.ActivitiesAt(_origin)];
        return new Model(matrix.Build(n))
        {
            Sense = ObjectiveSense.Maximize,
            Costs = [.. _multipliers.Select(multiplier => multiplier.Side * (atOrigin[multiplier.Row] - multiplier.Bound))],
            ColumnLower = [.. _multipliers.Select(multiplier => IsEquation(multiplier.Row) ? double.NegativeInfinity : 0)],
            ColumnUpper = [.. _multipliers.Select(_ => double.PositiveInfinity)],
            RowLower = [.. costs.Select((cost, j) => _sides[j] < 0 || IsEquation(j) ? double.NegativeInfinity : cost)],
            RowUpper = [.. costs.Select((cost, j) => _sides[j] > 0 || IsEquation(j) ? double.PositiveInfinity : cost)],
        };
    }

    /// <summary>u - v for each of the model's rows.</summary>
    private double[] OfRows(ImmutableArray<double> values)
    {
        var net = new double[_model.ColumnCount + _model.RowCount];
        foreach (var (k, (row, side, _)) in _multipliers.Index())
            net[row] -= side * values[k];
        return net[_model.ColumnCount..];
    }

    private bool IsEquation(int row) => Bound(row, -1) == Bound(row, 1);

    private double Bound(int row, int side) => row < _model.ColumnCount
        ? (side > 0 ? _model.ColumnUpper : _model.ColumnLower)[row]
        : (side > 0 ? _model.RowUpper : _model.RowLower)[row - _model.ColumnCount];
}
