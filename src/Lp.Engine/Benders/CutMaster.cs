using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.Benders;

/// <summary>
/// The master: the first stage, an estimate of each group's cost, and the cuts. It has two warm sessions with the same rows. The whole
/// one gives the bound and every proof; the boxed one is held to a trust region, and only chooses the next point.
/// An estimate is stored times the number of groups, so that many small groups do not each hide an error in the simplex's tolerance.
/// </summary>
internal sealed class CutMaster
{
    /// <summary>A cut that has been slack for this many rounds in a row is retired.</summary>
    private static readonly int RetirementAge = (int)Knob.Of("AGE", 5);

    /// <summary>A cut is slack when it is this far, relative to its terms, from holding with equality.</summary>
    private const double Slack = 1e-9;

    private readonly Model _first;
    private readonly MasterSession _whole;
    private readonly MasterSession _boxed;
    private readonly bool[] _hasCut;
    private readonly List<Cut> _cuts = [];
    private readonly List<int> _ages = [];

    public CutMaster(Model first, int groups, BlockPlacement placement, SolveRun run)
    {
        // An estimate stays at zero until it has a cut, and until then the master gives no bound.
        var (matrix, zeros) = (first.Matrix, new double[groups]);
        ImmutableArray<int> starts = [.. matrix.Starts, .. Enumerable.Repeat(matrix.NonzeroCount, groups)];
        var start = new Model(new SparseMatrix(first.RowCount, starts, matrix.Rows, matrix.Values))
        {
            Costs = [.. first.Costs, .. Enumerable.Repeat(1.0 / groups, groups)],
            ColumnLower = [.. first.ColumnLower, .. zeros],
            ColumnUpper = [.. first.ColumnUpper, .. zeros],
            RowLower = first.RowLower,
            RowUpper = first.RowUpper,
        };
        (_first, _hasCut) = (first, new bool[groups]);
        _whole = new MasterSession(start, placement, run);
        _boxed = new MasterSession(start, placement, run) { IsSecond = true };
    }

    /// <summary>Whether every group has a cut, so that the master's optimum is a bound.</summary>
    public bool IsComplete => !_hasCut.Contains(false);

    public int CutCount => _cuts.Count;

    private int Groups => _hasCut.Length;

    public Task<Solution> SolveAsync(CancellationToken cancellation) => _whole.SolveAsync(cancellation, mayBeInfeasible: true);

    public Task<Solution> SolveWithinAsync(double[] lower, double[] upper, CancellationToken cancellation)
    {
        _boxed.Change(new SessionChange.SetColumnBounds([.. Enumerable.Range(0, lower.Length)], lower, upper));
        return _boxed.SolveAsync(cancellation, mayBeInfeasible: true);
    }

    /// <summary>The first-stage part of a master's values, moved within the columns' bounds.</summary>
    public double[] PointOf(Solution master) =>
        [.. master.Values.Take(_first.ColumnCount).Select((value, j) => Math.Clamp(value, _first.ColumnLower[j], _first.ColumnUpper[j]))];

    /// <summary>The first-stage part of a master's ray, with a largest entry of 1.</summary>
    public double[] DirectionOf(Solution master) => Verification.Repairs.Normalised([.. master.Ray.Take(_first.ColumnCount)]);

    /// <summary>What a master's values took a group to cost.</summary>
    public double Estimate(Solution master, int group) =>
        _hasCut[group] ? master.Values[_first.ColumnCount + group] / Groups : double.NegativeInfinity;

    /// <summary>Adds cuts. Feasibility cuts are tightened by a relative <paramref name="margin"/>.</summary>
    public void Add(IReadOnlyList<Cut> cuts, double margin)
    {
        var (entries, lower, freed) = (new SparseMatrixBuilder(), new double[cuts.Count], new List<int>());
        foreach (var (row, cut) in cuts.Index())
        {
            var scale = cut.Group is null ? 1 : Groups;
            for (var k = 0; k < cut.Gradient.Indices.Length; k++)
                entries.Add(cut.Gradient.Indices[k], -scale * cut.Gradient.Values[k]);
            lower[row] = scale * cut.Constant;
            if (cut.Group is { } group)
            {
                entries.Add(_first.ColumnCount + group, 1);
                if (!_hasCut[group])
                    freed.Add(_first.ColumnCount + group);
                _hasCut[group] = true;
            }
            else
            {
                lower[row] += margin * cut.Gradient.Values.Append(cut.Constant).Max(Math.Abs);
            }

            entries.EndColumn();
            _cuts.Add(cut);
            _ages.Add(0);
        }

        static double[] All(double value, int count) => [.. Enumerable.Repeat(value, count)];
        var infinity = double.PositiveInfinity;
        Change(new SessionChange.AddRows(entries.Build(_first.ColumnCount + Groups), lower, All(infinity, cuts.Count)));
        if (freed.Count > 0)
            Change(new SessionChange.SetColumnBounds([.. freed], All(-infinity, freed.Count), All(infinity, freed.Count)));
    }

    /// <summary>Drops the objective, once only a feasible point is wanted.</summary>
    public void DropCosts()
    {
        var count = _first.ColumnCount + Groups;
        Change(new SessionChange.SetCosts([.. Enumerable.Range(0, count)], new double[count]));
    }

    /// <summary>
    /// Multipliers for the whole model, from a master's duals or Farkas multipliers: each cut's multiplier times the blocks' own that
    /// made the cut. Those of a group's cuts sum to 1 in exact duals, and are scaled to do so.
    /// </summary>
    public StageVector Multipliers(Solution master)
    {
        var isOptimal = master.Status == SolveStatus.Optimal;
        var byRow = isOptimal ? master.Duals : master.Farkas;
        var used = _cuts.Select((cut, k) => (Cut: cut, Weight: byRow[_first.RowCount + k]))
            .Where(term => term.Weight > 0 && (isOptimal || term.Cut.Group is null)).ToList();
        var totals = new double[Groups];
        foreach (var (cut, weight) in used.Where(term => term.Cut.Group is not null))
            totals[cut.Group!.Value] += weight;

        return new StageVector(
            [.. byRow.Take(_first.RowCount)],
            used.SelectMany(term => term.Cut.Proof, (term, share) => (term.Weight / (term.Cut.Group is { } g ? totals[g] : 1), share)));
    }

    /// <summary>Counts a round against each cut that is slack in all of these optima.</summary>
    public void Age(params Solution[] optima)
    {
        for (var k = 0; k < _cuts.Count; k++)
        {
            var isSlack = true;
            foreach (var optimum in optima)
                isSlack = isSlack && optimum.Duals[_first.RowCount + k] == 0 && IsSlack(_cuts[k], optimum);
            _ages[k] = isSlack ? _ages[k] + 1 : 0;
        }
    }

    /// <summary>Removes the old cuts, and with them the duals that they hold.</summary>
    public void Retire()
    {
        int[] old = [.. Enumerable.Range(0, _cuts.Count).Where(k => _ages[k] >= RetirementAge)];
        if (old.Length == 0 || _cuts.Count <= Knob.Of("KEEP", 2) * (Groups + _first.ColumnCount))
            return;

        Change(new SessionChange.RemoveRows(Array.ConvertAll(old, k => _first.RowCount + k)));
        Cut[] kept = [.. _cuts.Where((_, k) => _ages[k] < RetirementAge)];
        _cuts.Clear();
        _cuts.AddRange(kept);
        _ages.RemoveAll(age => age >= RetirementAge);
    }

    private bool IsSlack(Cut cut, Solution optimum) =>
        (cut.Group is { } group ? Estimate(optimum, group) : 0) - cut.At(optimum.Values.AsSpan()) > Slack * Math.Abs(cut.Constant);

    private void Change(SessionChange change)
    {
        _whole.Change(change);
        _boxed.Change(change);
    }
}
