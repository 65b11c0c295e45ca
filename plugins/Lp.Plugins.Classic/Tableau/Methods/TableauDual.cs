namespace Lp.Plugins.Classic;

/// <summary>The dual simplex method, and its start by an artificial constraint (Campêlo 9).</summary>
internal sealed class TableauDual(TableauWalk walk)
{
    private readonly ExactTableau _tableau = walk.Tableau;

    /// <summary>Solves from a piecewise-linear start, or with null from the artificial constraint.</summary>
    public TableauVerdict Solve(PrimalStart? start)
    {
        if (walk.ExpelArtificials() is { } inconsistency)
            return new(Contradiction: inconsistency);

        if (start is not { } piecewise)
            AddConstraint();
        else if (new TableauPiecewiseStart(walk, piecewise).MendCosts() is { } ray)
            return FindPoint() is { } obstacle ? new(Contradiction: obstacle) : new(Ray: ray);

        walk.Begin($"Phase 2: the dual simplex method.");
        return Maximise(phase: 2) is { } contradiction ? new(Contradiction: contradiction) : ReleaseConstraint();
    }

    /// <summary>Pivots until no value is negative. It returns the row that no column can raise, if it meets one.</summary>
    private ExactRow? Maximise(int phase)
    {
        walk.Rule.PerturbCosts();
        while (walk.Rule.ImprovingRow(_tableau.ValueOf) is { } leaving)
        {
            var (row, costs) = (_tableau.Rows[leaving], _tableau.Penalty ?? _tableau.Costs);
            if (TiedRatios.Least(_tableau.Eligible.Where(j => row.Sign(j) < 0), j => -costs[j] / row[j]) is not { } tied)
                return row;
            walk.Pivot(phase, leaving, walk.Rule.EnteringColumn(tied, leaving), tied.Ratio);
        }

        return null;
    }

    /// <summary>A pivot in a row of ones takes the least reduced cost from all, and so leaves none negative.</summary>
    private void AddConstraint()
    {
        if (TiedRatios.Least(_tableau.Eligible, j => _tableau.Costs.Numerator(j)) is not { Ratio.Sign: < 0 } least)
            return;

        var row = _tableau.AddBoundingRow();
        walk.Begin($"A new row holds the sum of the nonbasic variables to M, and the most negative reduced cost enters there.");
        walk.Pivot(phase: 1, row, least.Indices[0]);
    }

    /// <summary>
    /// If the constraint has a price, the objective falls with M, along the values' M parts. If it is tight without one, M shrinks
    /// until a value reaches zero, and the slack enters there.
    /// </summary>
    private TableauVerdict ReleaseConstraint()
    {
        if (_tableau.BoundingSlack is not { } slack || _tableau.RowOf(slack) >= 0)
            return new();

        walk.Transcript?.Say(
            $"The new row is tight, at the price {-_tableau.Costs[slack]}, and no value is negative from M = {_tableau.LeastM()}.");
        if (_tableau.Costs.Sign(slack) > 0)
            return new(Ray: Array.ConvertAll(_tableau.Direction([slack]), change => -change));

        var growing = _tableau.RowIndices.Where(i => _tableau.Rows[i].Sign(slack) > 0);
        walk.Pivot(phase: 2, TiedRatios.Least(growing, i => _tableau.Rows[i].Ratio(ExactRow.Value, slack))!.Indices[0], slack);
        return new();
    }

    /// <summary>With no dual solution the model is unbounded or infeasible. Any costs that suit the basis will tell which.</summary>
    private ExactRow? FindPoint()
    {
        _tableau.Penalise(_tableau.Nonbasic);
        walk.Begin($"The dual is infeasible. To find a point, the dual simplex method minimises w, the sum of the variables now nonbasic.");
        return Maximise(phase: 1);
    }
}
