namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Rounds of cuts at the root, until the bound stops rising. Cuts that fall slack go back to the pool, and the tree keeps the rest.
/// </summary>
internal sealed class CutLoop(Workspace work, List<Implication> implications)
{
    private const int MostRounds = 50;

    /// <summary>After a restart most of the gain has been had, and a heuristic's search has no time for more.</summary>
    private const int FewerRounds = 6;

    /// <summary>The rounds also end when the cuts have this many times the entries of the problem's own rows, and some to spare.</summary>
    private const long MostGrowth = 3, SpareEntries = 3000;

    /// <summary>The rounds end after this many in a row that each gained less than this share of the gain so far.</summary>
    private const int Patience = 3;
    private const double LeastShare = 0.003;

    /// <summary>A cut leaves the relaxation after it has been slack for this many rounds.</summary>
    private const int SlackAge = 2;

    private readonly CutPool _pool = new(work.Problem.ColumnCount);
    private readonly List<(int Column, double Value)> _fractional = [];

    /// <param name="solve">Solves the root's relaxation again.</param>
    public Verdict Run(Func<Verdict> solve)
    {
        var (first, last, idle) = (work.Lp.Bound, work.Lp.Bound, 0);
        var rounds = work.Settings is { IsNested: false, Restarts: 0 } ? MostRounds : FewerRounds;
        for (var round = 0; round < rounds && idle < Patience && !IsCrowded(); round++)
        {
            work.FindFractional(_fractional);
            if (_fractional.Count == 0 || work.IsSpent || work.ShouldRestart || Separate() is not [_, ..] cuts)
                break;
            if (!work.Settings.IsNested)
                cuts.ForEach(cut => work.Effort.Added(cut, work.Problem.Origin, work.Lp.Bound));
            RetireSlack(SlackAge);
            work.Lp.Add(cuts);
            if (solve() is var verdict and not Verdict.Solved)
                return verdict;

            var bound = work.Lp.Bound;
            idle = bound - last > (LeastShare * (bound - first)) + (1e-8 * (1 + Math.Abs(bound))) ? 0 : idle + 1;
            last = bound;
        }

        RetireSlack(1);
        return solve();
    }

    private bool IsCrowded()
    {
        var (problem, own) = (work.Problem, 0L);
        for (var i = 0; i < problem.RowCount; i++)
            own += problem.Origin.Rows[i] >= 0 ? problem.Rows.RowsOf(i).Length : 0;
        return problem.Rows.NonzeroCount - own + work.Lp.Cuts.Sum(cut => (long)cut.Columns.Length) > SpareEntries + (MostGrowth * own);
    }

    private List<Cut> Separate()
    {
        var problem = work.Problem;
        var point = new CutPoint(problem, work.Domain, work.Lp.Cuts, work.Lp.Values);
        var bounds = new VariableBounds(point, implications);
        var row = new ShiftedRow(point, bounds);
        SeparateImplications(point);
        new CliqueCuts(point, implications).Separate(_pool);
        new PathCuts(point, bounds, row, _pool, work.Random).Separate(work.Effort);
        TableauCuts.Separate(point, row, work.Lp.Session, _pool);
        return _pool.Choose(point.Values, Math.Clamp(problem.RowCount, 50, 500), 1000 + problem.Rows.NonzeroCount);
    }

    /// <summary>
    /// An implied bound holds at one value of its binary and the column's own at the other, and so does the line between them.
    /// </summary>
    private void SeparateImplications(CutPoint point)
    {
        var builder = new CutBuilder(point);
        foreach (var implication in implications)
        {
            var (column, sign) = (implication.Then.Column, implication.Then.IsUpper ? 1 : -1);
            if (VariableBounds.AsBound(point, implication) is not { } bound
                || sign * (point.Values[column] - bound.At(point.Values)) < 1e-3)
            {
                continue;
            }

            builder.Add(column, sign);
            builder.Add(bound.Switch, -sign * bound.Slope);
            _pool.Offer(builder.Finish("implied-bound", sign * bound.Constant));
        }
    }

    private void RetireSlack(int age)
    {
        var (basis, cuts) = (work.Lp.Session.SaveBasis(), work.Lp.Cuts);
        for (var k = 0; k < cuts.Count; k++)
            cuts[k].Age = basis.Rows[work.Problem.RowCount + k] == BasisStatus.Basic ? cuts[k].Age + 1 : 0;
        int[] old = [.. Enumerable.Range(0, cuts.Count).Where(k => cuts[k].Age >= age)];
        Array.ForEach(old, k => _pool.Offer(cuts[k]));
        work.Lp.Remove(old);
    }
}
