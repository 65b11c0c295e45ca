namespace Lp.Plugins.Classic;

/// <summary>
/// Finds feasible duals by the extended composite dual start (Arenales III, 4.1.3), which minimises the sum of the reduced costs that
/// point at a missing bound. Moving all those variables at unit speed lowers the objective. If no basic variable then runs towards a
/// bound, that is a ray and no duals are feasible. Otherwise the fastest leaves, and the least sum along its row says what enters.
/// </summary>
internal sealed class PairDualStart(PairWalk walk, PairDuals duals)
{
    private readonly StandardForm _form = walk.Form;
    private readonly SparseBasis _basis = walk.Basis;
    private readonly double[] _costs = [.. duals.Costs], _byRow = new double[walk.Form.RowCount];

    /// <summary>The last direction tried, which is the proof when no duals are feasible.</summary>
    public double[] Ray { get; } = new double[walk.Form.OwnCount];

    /// <summary>Sets the duals, and puts each nonbasic variable on its target.</summary>
    public PairEnding Find()
    {
        var ending = walk.Repeat(Iterate);
        if (ending != PairEnding.Reached)
            return ending;

        duals.Set(walk.Prices.Multipliers);
        foreach (var (j, rate) in walk.Prices.Rates.Index())
        {
            if (Math.Abs(rate) > walk.Prices.Tolerance)
                _basis.Values[j] = rate > 0 ? _form.Lower[j] : _form.Upper[j];
        }

        _basis.ComputeValues();
        return ending;
    }

    private PairEnding? Iterate()
    {
        walk.Prices.Compute(_costs);
        if (!AimRay())
            return PairEnding.Reached;
        if (ChooseLeaving() is not { } leaving)
            return PairEnding.NoFeasibleDuals;

        if (SearchRow(leaving) is { } stop)
            Pivot(leaving, stop);
        else
            walk.Reject(leaving.Variable);
        return null;
    }

    /// <summary>The interval in which a variable's reduced cost is feasible.</summary>
    private (double Least, double Most) Allowed(int variable) => (
        double.IsFinite(_form.Upper[variable]) ? double.NegativeInfinity : 0,
        double.IsFinite(_form.Lower[variable]) ? double.PositiveInfinity : 0);

    /// <summary>Returns false if every reduced cost is feasible.</summary>
    private bool AimRay()
    {
        var (rates, tolerance, isViolated) = (walk.Prices.Rates, walk.Prices.Tolerance, false);
        Array.Clear(_byRow);
        for (var j = 0; j < Ray.Length; j++)
        {
            var (least, most) = Allowed(j);
            Ray[j] = least - rates[j] > tolerance ? 1 : rates[j] - most > tolerance ? -1 : 0;
            if (Ray[j] == 0)
                continue;
            _form.AddTo(_byRow, j, Ray[j]);
            isViolated = true;
        }

        _basis.Forward(_byRow);
        for (var i = 0; i < _byRow.Length; i++)
            Ray[_basis.Basic[i]] = -_byRow[i];
        return isViolated;
    }

    /// <summary>The candidate's direction is that of its reduced cost.</summary>
    private PairCandidate? ChooseLeaving()
    {
        walk.Candidates.Clear();
        foreach (var j in _basis.Basic)
        {
            if (Math.Abs(Ray[j]) > walk.Tolerances.Dual && double.IsFinite(Ray[j] < 0 ? _form.Lower[j] : _form.Upper[j]))
                walk.Candidates.Add(new(j, Ray[j] < 0 ? 1 : -1, Math.Abs(Ray[j])));
        }

        return walk.Candidates.Best();
    }

    private PairStop? SearchRow(PairCandidate leaving)
    {
        _basis.InverseRow(_basis.RowOf(leaving.Variable), _byRow);
        walk.Line.Clear(walk.Prices.Tolerance);
        for (var j = 0; j < Ray.Length; j++)
        {
            if (_basis.IsBasic(j) && j != leaving.Variable)
                continue;
            var (velocity, (least, most)) = (leaving.Direction * _form.Dot(j, _byRow), Allowed(j));
            if (Math.Abs(velocity) > walk.Tolerances.Entry)
                walk.Line.Add(j, walk.Prices.Rates[j], velocity, least, most, PairPenalty.Unit);
        }

        return walk.Line.Minimum(-leaving.Rate);
    }

    private void Pivot(PairCandidate leaving, PairStop stop)
    {
        var pivot = walk.ColumnOf(stop.Variable)[_basis.RowOf(leaving.Variable)];
        if (!(Math.Abs((leaving.Direction * pivot) - stop.Velocity) < stop.Speed / 2))
        {
            walk.Reject(leaving.Variable);
        }
        else if (walk.MayPivot(leaving.Variable, stop.Speed))
        {
            // A reduced cost that is a little past zero would make the step go backwards, so its cost takes up the difference.
            if (stop.Distance < 0)
                _costs[stop.Variable] -= walk.Prices.Rates[stop.Variable];
            walk.Line.Take(stop);
            var bound = leaving.Direction > 0 ? _form.Lower[leaving.Variable] : _form.Upper[leaving.Variable];
            walk.Exchange(stop.Variable, (_basis.Values[leaving.Variable] - bound) / pivot, leaving.Variable, bound);
        }
    }
}
