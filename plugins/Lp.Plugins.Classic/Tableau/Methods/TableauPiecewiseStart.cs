using System.Numerics;
using Lp.Common;

namespace Lp.Plugins.Classic;

/// <summary>
/// Arenales's starts without artificials (chapter III). They lower the sum of the negative values, or of the negative reduced costs,
/// which along a pivot's line is piecewise linear. A step that is not zero lowers that sum, and between two such steps the negative
/// ones stay the same, so the pivots are those of an ordinary simplex method and its rules against cycling hold.
/// </summary>
internal sealed class TableauPiecewiseStart(TableauWalk walk, PrimalStart kind)
{
    private readonly ExactTableau _tableau = walk.Tableau;
    private readonly PiecewiseLine<Polled> _line = new();

    /// <summary>Makes the basis primal feasible (section 3), or returns the contradiction that the negative rows add up to.</summary>
    public ExactRow? MendValues()
    {
        walk.Begin($"Phase 1: lower the sum of the negative values.");
        walk.Rule.PerturbValues();
        while (_tableau.RowIndices.Where(i => _tableau.Rows[i].Sign(ExactRow.Value) < 0).ToList() is [_, ..] violated)
        {
            var sum = _tableau.SumOf(violated);
            if (walk.Rule.ImprovingColumn(j => new(sum.Numerator(j))) is not { } column)
                return sum;

            var tied = Search(sum[ExactRow.Value], sum[column], _tableau.Rows.Select((row, i) => (i, row[ExactRow.Value], -row[column])));
            walk.Pivot(phase: 1, walk.Rule.LeavingRow(tied, column), column, tied.Ratio);
            if (tied.Ratio.Sign != 0)
                walk.Rule.PerturbValues();
        }

        return null;
    }

    /// <summary>Makes the basis dual feasible (section 4), or returns the ray that the columns of negative cost add up to.</summary>
    public Rational[]? MendCosts()
    {
        walk.Begin($"Phase 1: lower the sum of the negative reduced costs.");
        walk.Rule.PerturbCosts();
        while (_tableau.Eligible.Where(j => _tableau.Costs.Sign(j) < 0).ToList() is [_, ..] violated)
        {
            if (walk.Rule.ImprovingRow(candidate => new(-candidate.Sum(violated))) is not { } leaving)
                return _tableau.Direction(violated);

            var (row, costs) = (_tableau.Rows[leaving], _tableau.Costs);
            var tied = Search(costs.Sum(violated), -row.Sum(violated), _tableau.Nonbasic.Select(j => (j, costs[j], row[j])));
            walk.Pivot(phase: 1, leaving, walk.Rule.EnteringColumn(tied, leaving), tied.Ratio);
            if (tied.Ratio.Sign != 0)
                walk.Rule.PerturbCosts();
        }

        return null;
    }

    /// <summary>
    /// Where to stop as some levels change at their rates. All three starts minimise a convex function with a breakpoint wherever a
    /// level changes sign. The simple one's turns up at any. The composite one's turns up at the last that mends a level or the first
    /// that spoils one. The extended one's is the sum of the violations itself.
    /// </summary>
    private TiedRatios Search(Rational negatives, Rational slope, IEnumerable<(int Index, Rational Level, Rational Rate)> levels)
    {
        walk.Transcript?.Say($"The violations add up to {-negatives}, and start to fall at the rate {-slope}.");
        var crossings = levels.Where(level => level.Level.Sign < 0 ? level.Rate.Sign > 0 : level.Rate.Sign < 0)
            .Select(level => (level.Index, Step: -level.Level / level.Rate, level.Rate)).ToList();
        var mendable = crossings.Count(crossing => crossing.Rate.Sign > 0);

        _line.Clear();
        foreach (var (index, step, rate) in crossings)
            _line.Add(Watched(step), Watched(kind == PrimalStart.ExtendedComposite ? rate.Abs() : rate.Sign > 0 ? 1 : mendable), index);
        var start = kind == PrimalStart.ExtendedComposite ? slope : kind == PrimalStart.Composite ? -mendable : -1;
        var end = _line.Minimum(Watched(start))!.Value.Step.Value;
        return new([.. crossings.Where(crossing => crossing.Step == end).Select(crossing => crossing.Index)], end);
    }

    private Polled Watched(Rational value) => new(value, _tableau.Budget);

    /// <summary>A fraction whose arithmetic looks for a stop, since a search over long numbers could itself outlast the limit.</summary>
    private readonly record struct Polled(Rational Value, TableauBudget Budget)
        : IComparable<Polled>, IAdditionOperators<Polled, Polled, Polled>
    {
        public static Polled operator +(Polled a, Polled b) => a with { Value = a.Budget.Admit(a.Value + b.Value) };

        public int CompareTo(Polled other)
        {
            Budget.Poll();
            return Value.CompareTo(other.Value);
        }
    }
}
