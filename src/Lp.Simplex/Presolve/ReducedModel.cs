namespace Lp.Simplex.Presolve;

/// <summary>What presolve left of a model, renumbered, and the way back from its solutions to the original's.</summary>
internal sealed class ReducedModel
{
    private readonly Model _original;
    private readonly List<IReduction> _reductions;
    private readonly int[] _rows;
    private readonly int[] _columns;
    private readonly double _sign;

    public ReducedModel(Model original, WorkingModel working)
    {
        (_original, _reductions, _sign) = (original, working.Reductions, original.Sign());
        _rows = Indices.Where(working.RowCount, working.HasRow);
        _columns = Indices.Where(working.ColumnCount, working.HasColumn);
        var newRow = new int[working.RowCount];
        for (var i = 0; i < _rows.Length; i++)
            newRow[_rows[i]] = i;

        var matrix = new SparseMatrixBuilder();
        foreach (var j in _columns)
        {
            foreach (var entry in working.Matrix.Column(j))
                matrix.Add(newRow[entry.Index], entry.Value);
            matrix.EndColumn();
        }

        Model = new Model(matrix.Build(_rows.Length))
        {
            Sense = original.Sense,
            ObjectiveConstant = original.ObjectiveConstant + (_sign * working.Constant),
            Costs = Gather(_columns, j => _sign * working.Costs[j]),
            ColumnLower = Gather(_columns, j => working.ColumnBounds(j).Lower),
            ColumnUpper = Gather(_columns, j => working.ColumnBounds(j).Upper),
            RowLower = Gather(_rows, i => working.RowBounds(i).Lower),
            RowUpper = Gather(_rows, i => working.RowBounds(i).Upper),
        };
    }

    public Model Model { get; }

    /// <summary>A pivot with its variables under their original numbers.</summary>
    public PivotEvent InOriginal(PivotEvent pivot) => pivot with { Entering = Original(pivot.Entering), Leaving = Original(pivot.Leaving) };

    /// <summary>The original model's solution, with the same status.</summary>
    public Solution Restore(Solution reduced) => reduced.Status switch
    {
        SolveStatus.Optimal => RestoreOptimum(reduced),
        SolveStatus.Infeasible => reduced with { Farkas = RestoreFarkas(reduced.Farkas), Basis = null },
        SolveStatus.Unbounded =>
            reduced with { Values = RestorePoint(reduced.Values, false), Ray = RestorePoint(reduced.Ray, true), Basis = null },
        _ => reduced with { Values = reduced.Objective is null ? [] : RestorePoint(reduced.Values, false), Basis = null },
    };

    private static ImmutableArray<double> Gather(int[] indices, Func<int, double> value) =>
        [.. Array.ConvertAll(indices, index => value(index))];

    private static BasisStatus StatusOf(double multiplier) => multiplier == 0 ? BasisStatus.Basic : Postsolution.At(upper: multiplier < 0);

    private int Original(int variable) =>
        variable < _columns.Length ? _columns[variable] : _original.ColumnCount + _rows[variable - _columns.Length];

    private Solution RestoreOptimum(Solution reduced)
    {
        var solution = new Postsolution(_original.RowCount, _original.ColumnCount);
        for (var k = 0; k < _columns.Length; k++)
        {
            var j = _columns[k];
            (solution.Values[j], solution.ReducedCosts[j]) = (reduced.Values[k], _sign * reduced.ReducedCosts[k]);
            solution.Columns[j] = reduced.Basis!.Columns[k];
        }

        for (var k = 0; k < _rows.Length; k++)
            (solution.Duals[_rows[k]], solution.Rows[_rows[k]]) = (_sign * reduced.Duals[k], reduced.Basis!.Rows[k]);
        UndoAll(solution);
        return reduced with
        {
            Values = [.. solution.Values],
            Duals = [.. Array.ConvertAll(solution.Duals, dual => _sign * dual)],
            ReducedCosts = [.. Array.ConvertAll(solution.ReducedCosts, reducedCost => _sign * reducedCost)],
            Basis = new Basis([.. solution.Columns], [.. solution.Rows]),
        };
    }

    private ImmutableArray<double> RestoreFarkas(ImmutableArray<double> farkas)
    {
        var solution = new Postsolution(_original.RowCount, _original.ColumnCount) { CostWeight = 0 };
        for (var k = 0; k < _columns.Length; k++)
            solution.Columns[_columns[k]] = StatusOf(solution.ReducedCosts[_columns[k]] = -Model.Matrix.Dot(k, farkas.AsSpan()));
        for (var k = 0; k < _rows.Length; k++)
            solution.Rows[_rows[k]] = StatusOf(solution.Duals[_rows[k]] = farkas[k]);
        UndoAll(solution);
        return [.. solution.Duals];
    }

    private ImmutableArray<double> RestorePoint(ImmutableArray<double> values, bool isRay)
    {
        var solution = new Postsolution(_original.RowCount, _original.ColumnCount) { CostWeight = 0, IsRay = isRay };
        for (var k = 0; k < _columns.Length; k++)
            solution.Values[_columns[k]] = values[k];
        UndoAll(solution);
        return [.. solution.Values];
    }

    private void UndoAll(Postsolution solution)
    {
        for (var k = _reductions.Count - 1; k >= 0; k--)
            _reductions[k].Undo(solution);
    }
}
