namespace Lp.Plugins.Classic;

/// <summary>
/// Primal-dual I, of Dantzig, Ford and Fulkerson (Arenales II, 3). The point keeps its bounds and stays complementary to feasible
/// duals, and artificials take up what it lacks. The restricted primal minimises their sum over the variables without a reduced cost.
/// Its multipliers are a direction in which the dual objective rises at the rate of that sum, until another variable may enter.
/// </summary>
internal sealed class RestrictedPrimalMethod(PairWalk walk, PairDuals duals)
{
    private readonly StandardForm _form = walk.Form;
    private readonly SparseBasis _basis = walk.Basis;

    public PairEnding Solve()
    {
        var violated = Array.FindAll(_basis.Basic, variable => walk.Violation(variable) != 0);
        AddArtificials(violated);
        var ending = walk.Repeat(Iterate);
        RemoveArtificials(violated);
        return ending;
    }

    private PairEnding? Iterate()
    {
        if (Array.FindIndex(_basis.Values, _form.OwnCount, artificial => artificial > walk.Tolerances.Primal) < 0)
            return PairEnding.Reached;

        Array.Clear(walk.Prices.Costs);
        walk.Prices.Costs.AsSpan(_form.OwnCount).Fill(1);
        walk.Prices.Compute();
        if (walk.Choose(duals) is not { } entering)
            return PairEnding.Infeasible;

        duals.Advance(walk.Prices, entering.DualStep);
        walk.Enter(entering, _ => PairPenalty.Walls);
        return null;
    }

    /// <summary>Puts each variable on the bound that it violates. An artificial with its column, or the negative, takes its row.</summary>
    private void AddArtificials(int[] violated)
    {
        var sides = Array.ConvertAll(violated, walk.Violation);
        foreach (var (variable, side) in violated.Zip(sides))
            _form.AddArtificial([.. _form.RowsOf(variable)], [.. _form.EntriesOf(variable).ToArray().Select(entry => side * entry)]);
        _basis.Resize();

        foreach (var (k, variable) in violated.Index())
        {
            Replace(variable, _form.OwnCount + k);
            _basis.Values[variable] = sides[k] < 0 ? _form.Lower[variable] : _form.Upper[variable];
        }

        walk.Reinvert();
    }

    /// <summary>Gives the rows of the remaining artificials back, so that another attempt can start from this basis.</summary>
    private void RemoveArtificials(int[] violated)
    {
        foreach (var (k, variable) in violated.Index())
        {
            if (_basis.IsBasic(_form.OwnCount + k))
                Replace(_form.OwnCount + k, variable);
        }

        _form.RemoveArtificials();
        _basis.Resize();
    }

    private void Replace(int basic, int twin) => _basis.Pivot(_basis.RowOf(basic), twin, walk.ColumnOf(twin));
}
