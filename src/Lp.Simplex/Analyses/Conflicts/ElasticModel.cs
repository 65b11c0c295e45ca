namespace Lp.Simplex;

/// <summary>
/// The model whose optimum is the least total change of bounds. Each finite bound gets a column of cost 1 that stretches it: a unit
/// column for a row's bound, and a copy of the column for a column's. Crossed bounds are swapped, since any value between them costs
/// their overlap and any other that much more than its distance.
/// </summary>
internal sealed class ElasticModel
{
    /// <summary>
    /// The cost of a unit of change in the second solve. Stretching one bound a little may let columns move very far, so reduced costs
    /// within the usual tolerance can hide part of the optimum.
    /// </summary>
    private const double Magnification = 1 << 14;

    private readonly Model _model;
    private readonly Model _original;
    private readonly ConflictBound[] _bounds;

    public ElasticModel(Model model)
    {
        (_original, _bounds) = (model, [.. ConflictProof.AllBounds(model)]);
        var matrix = new SparseMatrixBuilder();
        for (var j = 0; j < model.ColumnCount; j++)
            AddCopy(matrix, j, 1);
        foreach (var bound in _bounds)
        {
            if (bound.IsRow)
            {
                matrix.Add(bound.Index, -Outwards(bound));
                matrix.EndColumn();
            }
            else
            {
                AddCopy(matrix, bound.Index, Outwards(bound));
            }
        }

        _model = new Model(matrix.Build(model.RowCount))
        {
            Costs = [.. new double[model.ColumnCount], .. _bounds.Select(_ => 1.0)],
            ColumnLower = [.. model.ColumnLower.Zip(model.ColumnUpper, Math.Min), .. new double[_bounds.Length]],
            ColumnUpper = [.. model.ColumnLower.Zip(model.ColumnUpper, Math.Max), .. _bounds.Select(_ => double.PositiveInfinity)],
            RowLower = [.. model.RowLower.Zip(model.RowUpper, Math.Min)],
            RowUpper = [.. model.RowLower.Zip(model.RowUpper, Math.Max)],
        };
    }

    /// <summary>The least change, if the status is optimal.</summary>
    public (SolveStatus Status, LeastChange? Change) Solve(Stages stages)
    {
        using var session = new SimplexSession(_model);
        if (stages.Solve(session) is not SolveStatus.Optimal and var status)
            return (status, null);

        var first = Read(session, unitCost: 1);
        session.SetCosts([.. Enumerable.Range(_original.ColumnCount, _bounds.Length)], [.. _bounds.Select(_ => Magnification)]);
        return (SolveStatus.Optimal, stages.Solve(session) == SolveStatus.Optimal ? Read(session, Magnification) : first);
    }

    private LeastChange Read(SimplexSession optimum, double unitCost)
    {
        var stretches = optimum.Values[_original.ColumnCount..].ToArray();
        var values = optimum.Values[.._original.ColumnCount].ToArray();
        foreach (var (bound, stretch) in _bounds.Zip(stretches).Where(pair => !pair.First.IsRow))
            values[bound.Index] += Outwards(bound) * stretch;

        var activities = _original.Matrix.Multiply(values);
        var moves = ImmutableArray.CreateBuilder<BoundMove>();
        foreach (var (bound, stretch) in _bounds.Zip(stretches))
        {
            // A bound that was not stretched may still be missed by rounding, which is no move.
            var value = (bound.IsRow ? activities : values)[bound.Index];
            var gives = stretch > Tolerances.TightestFeasibility * Math.Max(1, Math.Abs(bound.Value)) || IsCrossed(bound);
            if (gives && Outwards(bound) * (value - bound.Value) > 0)
                moves.Add(new(bound, value));
        }

        return new(moves.ToImmutable(), [.. values], [.. optimum.Duals.ToArray().Select(dual => dual / unitCost)]);
    }

    private static double Outwards(ConflictBound bound) => bound.IsUpper ? 1 : -1;

    private bool IsCrossed(ConflictBound bound) => bound.IsRow
        ? _original.RowLower[bound.Index] > _original.RowUpper[bound.Index]
        : _original.ColumnLower[bound.Index] > _original.ColumnUpper[bound.Index];

    private void AddCopy(SparseMatrixBuilder matrix, int column, double sign)
    {
        var source = _original.Matrix;
        for (var k = source.Starts[column]; k < source.Starts[column + 1]; k++)
            matrix.Add(source.Rows[k], sign * source.Values[k]);
        matrix.EndColumn();
    }
}
