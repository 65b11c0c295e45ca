namespace Lp.Plugins.Classic;

/// <summary>The primal simplex method, and its starts with artificials (Campêlo 4, and exercises 4.13 and 5.16).</summary>
internal sealed class TableauPrimal(TableauWalk walk)
{
    private readonly ExactTableau _tableau = walk.Tableau;

    private IEnumerable<int> Artificials => Enumerable.Range(0, _tableau.Variables.Count).Where(j => _tableau.Variables[j].IsArtificial);

    public TableauVerdict Solve(PrimalStart start)
    {
        var contradiction = start switch
        {
            PrimalStart.TwoPhase => Artificials.Any() ? PhaseOne() : null,
            PrimalStart.BigM => Artificials.Any() ? BigM() : null,
            PrimalStart.SingleArtificial => walk.ExpelArtificials() ?? SingleArtificial(),
            _ => walk.ExpelArtificials() ?? new TableauPiecewiseStart(walk, start).MendValues(),
        };
        if (contradiction is not null)
            return new(Contradiction: contradiction);

        walk.Begin($"Phase 2: the primal simplex method.");
        return Minimise() is { } unblocked ? new(Ray: _tableau.Direction([unblocked])) : new();
    }

    /// <summary>Pivots until no column improves the objective. It returns the column that nothing blocks, if it meets one.</summary>
    private int? Minimise()
    {
        walk.Rule.PerturbValues();
        while (walk.Rule.ImprovingColumn(ReducedCost) is { } column)
        {
            var blocking = _tableau.RowIndices.Where(i => _tableau.Rows[i].Sign(column) > 0);
            if (TiedRatios.Least(blocking, i => _tableau.Rows[i].Ratio(ExactRow.Value, column)) is not { } tied)
                return column;

            var isFeasible = _tableau.Penalty is not { } penalty || (_tableau.IsBigM && penalty.Sign(ExactRow.Value) == 0);
            walk.Pivot(isFeasible ? 2 : 1, walk.Rule.LeavingRow(tied, column), column, tied.Ratio);
        }

        return null;
    }

    /// <summary>A column's reduced cost, in units that all columns share.</summary>
    private BigMNumber ReducedCost(int column) => _tableau.Penalty is not { } penalty ? new(_tableau.Costs.Numerator(column))
        : _tableau.IsBigM ? new(_tableau.Costs.Numerator(column), penalty.Numerator(column))
        : new(penalty.Numerator(column));

    private ExactRow? PhaseOne()
    {
        _tableau.Penalise(Artificials);
        walk.Begin($"Phase 1: minimise w, the sum of the artificials, from {-_tableau.Penalty![ExactRow.Value]}.");
        Minimise();
        return LeaveArtificials();
    }

    /// <summary>
    /// An optimum that leaves no artificial in the basis is the model's, and phase 2 has nothing to do. A ray proves nothing while an
    /// artificial is positive, so phase 1 then settles whether there is a feasible point.
    /// </summary>
    private ExactRow? BigM()
    {
        _tableau.Penalise(Artificials, isBigM: true);
        walk.Begin($"Each artificial costs M, and z = {walk.Objective}.");
        return Minimise() is not null && _tableau.Penalty!.Sign(ExactRow.Value) != 0 ? PhaseOne() : LeaveArtificials();
    }

    private ExactRow? SingleArtificial()
    {
        int[] violated = [.. _tableau.RowIndices.Where(i => _tableau.Rows[i].Sign(ExactRow.Value) < 0)];
        if (TiedRatios.Least(violated, i => _tableau.Rows[i][ExactRow.Value]) is not { } worst)
            return null;

        var artificial = _tableau.AddArtificial(violated);
        walk.Begin($"One artificial is subtracted in each row with a negative value, and enters in the most negative.");
        walk.Pivot(phase: 1, worst.Indices[0], artificial);
        return PhaseOne();
    }

    /// <summary>With w at its least, either the artificials' rows add up to a contradiction, or all are zero and can leave.</summary>
    private ExactRow? LeaveArtificials()
    {
        if (_tableau.Penalty!.Sign(ExactRow.Value) != 0)
            return _tableau.SumOf(_tableau.RowsOfArtificials).Negated();

        walk.Show();
        _tableau.DropPenalty();
        return walk.ExpelArtificials();
    }
}
