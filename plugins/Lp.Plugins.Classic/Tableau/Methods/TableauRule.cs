using Lp.Common;

namespace Lp.Plugins.Classic;

internal enum TableauRuleKind
{
    /// <summary>The steepest slope, and of tied ratios the first.</summary>
    Dantzig,

    /// <summary>The lowest variable, both of those with a slope and of tied ratios.</summary>
    Bland,

    /// <summary>The steepest slope, and of tied ratios the least under a perturbation by powers of a tiny number (Campêlo 6.2).</summary>
    Lexicographic,
}

/// <summary>The rows or columns at which a ratio test ends, in ascending order, and their ratio.</summary>
internal sealed record TiedRatios(List<int> Indices, Rational Ratio)
{
    /// <summary>The candidates with the least ratio, or null if there are none.</summary>
    public static TiedRatios? Least(IEnumerable<int> candidates, Func<int, Rational> ratioOf)
    {
        TiedRatios? least = null;
        foreach (var candidate in candidates)
        {
            var ratio = ratioOf(candidate);
            if (least is null || ratio < least.Ratio)
                least = new([candidate], ratio);
            else if (ratio == least.Ratio)
                least.Indices.Add(candidate);
        }

        return least;
    }
}

/// <summary>Makes the two choices of a pivot: for the primal a column and then a row, and for the dual a row and then a column.</summary>
internal sealed class TableauRule(ExactTableau tableau, TableauRuleKind kind, bool isReversed)
{
    /// <summary>The variables whose value or cost is raised, each by far less than the one before.</summary>
    private int[] _perturbed = [];

    /// <summary>Raises the present basic values, so that none is zero here or after any primal pivot.</summary>
    public void PerturbValues() => Perturb(tableau.Basis);

    /// <summary>Raises the present nonbasic costs, so that no reduced cost is zero here or after any dual pivot.</summary>
    public void PerturbCosts() => Perturb(tableau.Nonbasic);

    /// <summary>A column whose slope is negative, or null.</summary>
    public int? ImprovingColumn(Func<int, BigMNumber> slopeOf) => Steepest(tableau.Eligible, slopeOf);

    /// <summary>A row whose slope is negative, or null.</summary>
    public int? ImprovingRow(Func<ExactRow, BigMNumber> slopeOf) => Steepest(
        kind == TableauRuleKind.Bland ? tableau.RowIndices.OrderBy(i => tableau.Basis[i]) : tableau.RowIndices,
        i => slopeOf(tableau.Rows[i]));

    public int LeavingRow(TiedRatios tied, int column) => kind == TableauRuleKind.Bland
        ? tied.Indices.MinBy(i => tableau.Basis[i])
        : Untie(tied, variable => i => tableau.Rows[i].Ratio(variable, column));

    public int EnteringColumn(TiedRatios tied, int row) => Untie(tied, variable =>
    {
        // A rise in the variable's cost raises its own reduced cost, or, while it is basic, lowers all by their entries in its row.
        var own = tableau.RowOf(variable);
        return j => (own >= 0 ? tableau.Rows[own][j] : j == variable ? -1 : 0) is { Sign: not 0 } fall ? fall / tableau.Rows[row][j] : 0;
    });

    private void Perturb(IEnumerable<int> variables)
    {
        if (kind == TableauRuleKind.Lexicographic)
            _perturbed = [.. isReversed ? variables.Reverse() : variables];
    }

    private int? Steepest(IEnumerable<int> candidates, Func<int, BigMNumber> slopeOf)
    {
        (int? Index, BigMNumber Slope) best = default;
        foreach (var candidate in candidates)
        {
            if (slopeOf(candidate) is not { Sign: < 0 } slope)
                continue;
            if (kind == TableauRuleKind.Bland)
                return candidate;
            if (slope.CompareTo(best.Slope) < 0)
                best = (candidate, slope);
        }

        return best.Index;
    }

    /// <summary>Narrows a tie by each perturbation's effect on the ratios in turn. With no perturbations the first is left.</summary>
    private int Untie(TiedRatios tied, Func<int, Func<int, Rational>> effectOf)
    {
        for (var k = 0; k < _perturbed.Length && tied.Indices.Count > 1; k++)
        {
            tableau.Budget.Poll();
            tied = TiedRatios.Least(tied.Indices, effectOf(_perturbed[k]))!;
        }

        return tied.Indices[0];
    }
}
