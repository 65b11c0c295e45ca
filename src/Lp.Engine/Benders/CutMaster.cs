using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.Benders;

/// <summary>
/// The master: the first stage, an estimate of each group's cost, and the cuts. It gives the lower bound and every proof.
/// An estimate is stored times the number of groups, so that many small groups do not each hide an error in the simplex's tolerance.
/// </summary>
internal sealed class CutMaster
{
    /// <summary>A cut that has been slack for this many rounds in a row is retired.</summary>
    private const int RetirementAge = 5;

    /// <summary>No cut retires while the master has at most this many for each of its columns.</summary>
    private const int CutsPerColumn = 2;

    /// <summary>A master with this many cuts is quick whatever its columns.</summary>
    private const int AlwaysAffordable = 1000;

    /// <summary>Old cuts retire even from a small master once the duals that all its cuts hold take this much memory.</summary>
    private const long AffordableBytes = 256 << 20;

    /// <summary>A cut is slack when it is this far, relative to its terms, from holding with equality.</summary>
    private const double Slack = 1e-9;

    private readonly Model _first;
    private readonly MasterSession _session;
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
        _session = new MasterSession(start, placement, run);
    }

    /// <summary>Whether every group has a cut, so that the master's optimum is a bound.</summary>
    public bool IsComplete => !_hasCut.Contains(false);

    /// <summary>The cuts, in the order of their rows.</summary>
    public IReadOnlyList<Cut> Cuts => _cuts;

    private int Groups => _hasCut.Length;

    public Task<Solution> SolveAsync(CancellationToken cancellation) => _session.SolveAsync(cancellation, mayBeInfeasible: true);

    /// <summary>The master with all its cuts. The first stage's columns come first.</summary>
    public Model ToModel() => _session.ToModel();

    /// <summary>The first-stage part of some values, moved within the columns' bounds.</summary>
    public double[] Clamped(IEnumerable<double> values) =>
        [.. values.Take(_first.ColumnCount).Select((value, j) => Math.Clamp(value, _first.ColumnLower[j], _first.ColumnUpper[j]))];

    /// <summary>The first-stage part of a master's ray, with a largest entry of 1.</summary>
    public double[] DirectionOf(Solution master) => Verification.Repairs.Normalised([.. master.Ray.Take(_first.ColumnCount)]);

    /// <summary>Each group's highest cut at a point.</summary>
    public double[] Estimates(double[] point)
    {
        var estimates = new double[Groups];
        Array.Fill(estimates, double.NegativeInfinity);
        foreach (var cut in _cuts)
        {
            if (cut.Group is { } group)
                estimates[group] = Math.Max(estimates[group], cut.At(point));
        }

        return estimates;
    }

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
        _session.Change(new SessionChange.AddRows(entries.Build(_first.ColumnCount + Groups), lower, All(infinity, cuts.Count)));
        if (freed.Count > 0)
            _session.Change(new SessionChange.SetColumnBounds([.. freed], All(-infinity, freed.Count), All(infinity, freed.Count)));
    }

    /// <summary>Drops the objective, once only a feasible point is wanted.</summary>
    public void DropCosts()
    {
        var count = _first.ColumnCount + Groups;
        _session.Change(new SessionChange.SetCosts([.. Enumerable.Range(0, count)], new double[count]));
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

    /// <summary>Counts a round against each cut that is slack in the master's optimum.</summary>
    public void Age(Solution optimum)
    {
        for (var k = 0; k < _cuts.Count; k++)
            _ages[k] = optimum.Duals[_first.RowCount + k] == 0 && IsSlack(_cuts[k], optimum.Values.AsSpan()) ? _ages[k] + 1 : 0;
    }

    /// <summary>Makes the cuts at these places young again.</summary>
    public void Renew(IEnumerable<int> cuts)
    {
        foreach (var k in cuts)
            _ages[k] = 0;
    }

    /// <summary>Removes the old cuts, and with them the duals that they hold.</summary>
    public void Retire()
    {
        var isCrowded = _cuts.Count > Math.Max(AlwaysAffordable, CutsPerColumn * (Groups + _first.ColumnCount))
            || _cuts.Sum(cut => cut.Proof.Sum(share => (long)share.Packed.Length)) > AffordableBytes;
        int[] old = [.. Enumerable.Range(0, _cuts.Count).Where(k => _ages[k] >= RetirementAge)];
        if (old.Length == 0 || !isCrowded)
            return;

        _session.Change(new SessionChange.RemoveRows(Array.ConvertAll(old, k => _first.RowCount + k)));
        Cut[] kept = [.. _cuts.Where((_, k) => _ages[k] < RetirementAge)];
        _cuts.Clear();
        _cuts.AddRange(kept);
        _ages.RemoveAll(age => age >= RetirementAge);
    }

    private bool IsSlack(Cut cut, ReadOnlySpan<double> values) =>
        (cut.Group is { } group ? values[_first.ColumnCount + group] / Groups : 0) - cut.At(values) > Slack * Math.Abs(cut.Constant);
}
