using Lp.Common;
using Lp.Engine.Pricing;
using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.DantzigWolfe;

/// <summary>
/// The restricted master of one node after another, as one warm session. After the linking rows it has a convexity row for each block:
/// the points of a cohort sum to its count in its first block's row, and the other rows are empty.
/// </summary>
internal sealed class NodeMaster(RowLinkedModel model, BlockPlacement placement, SolveRun run)
{
    /// <summary>A pattern joins when its reduced cost is below this share of its terms.</summary>
    private const double Improving = 1e-10;

    /// <summary>A weight below this is rounding error.</summary>
    private const double LeastWeight = 1e-11;

    private readonly MasterSession _session = new(model.Master.WithEmptyRows(model.BlockCount, 0, 0), placement, run);
    private readonly List<(int Block, Pattern Pattern)> _columns = [];
    private readonly HashSet<(int Block, Pattern Pattern)> _present = [];
    private int _nodes;

    /// <summary>The answer for the present node and columns, or null if they have changed since the last.</summary>
    public Solution? Answer { get; private set; }

    /// <summary>The answer's duals; or if it is infeasible its Farkas multipliers, with the largest scaled to 1.</summary>
    public double[] Multipliers { get; private set; } = [];

    public Prices Prices => new(Multipliers[..model.LinkCount], CostWeight);

    public bool IsEmpty => _columns.Count == 0;

    private double CostWeight => Answer is { Status: SolveStatus.Infeasible } ? 0 : 1;

    private int OwnCount => model.Master.ColumnCount;

    /// <summary>Takes a node's bounds, and for each of its cohorts exactly the known patterns that fit.</summary>
    public void Enter(PriceNode node)
    {
        (_nodes, Answer) = (_nodes + 1, null);
        var counts = new double[model.BlockCount];
        foreach (var cohort in node.Cohorts)
            counts[cohort.Block] = cohort.Count;
        _session.Change(new SessionChange.SetRowBounds([.. Enumerable.Range(model.LinkCount, counts.Length)], counts, counts));
        _session.Change(new SessionChange.SetColumnBounds([.. Enumerable.Range(0, OwnCount)], node.Own.Lower, node.Own.Upper));

        var wanted = node.Cohorts
            .SelectMany(
                cohort => cohort.Class.Patterns.Where(pattern => pattern.Fits(cohort.Box)),
                (cohort, pattern) => (cohort.Block, pattern))
            .ToList();
        _present.IntersectWith(wanted);
        int[] unwanted = [.. Enumerable.Range(OwnCount, _columns.Count).Where(j => !_present.Contains(_columns[j - OwnCount]))];
        if (unwanted.Length > 0)
            _session.Change(new SessionChange.RemoveColumns(unwanted));
        _columns.RemoveAll(column => !_present.Contains(column));
        Add(wanted);
    }

    /// <summary>Adds the proposed points and rays that improve on the answer, or all if there is none, and returns their number.</summary>
    public int Offer(PriceNode node, Proposal[] proposals)
    {
        var offers = new List<(int, Pattern)>();
        foreach (var cohort in node.Cohorts)
        {
            Consider(cohort, proposals[cohort.Block].Vertex, isRay: false);
            Consider(cohort, proposals[cohort.Block].Ray, isRay: true);
        }

        return Add(offers);

        void Consider(Cohort cohort, BlockColumn? column, bool isRay)
        {
            if (column is null || (Answer is not null && !Improves(column, isRay ? 0 : Multipliers[model.LinkCount + cohort.Block])))
                return;
            var pattern = cohort.Class.Keep(column, isRay);
            pattern.LastUse = _nodes;
            offers.Add((cohort.Block, pattern));
        }
    }

    public async Task<Solution> SolveAsync(CancellationToken cancellation)
    {
        var answer = await _session.SolveAsync(cancellation, mayBeInfeasible: true).ConfigureAwait(false);
        var largest = answer.Farkas.Select(Math.Abs).DefaultIfEmpty().Max();
        Multipliers = answer.Status == SolveStatus.Infeasible
            ? [.. answer.Farkas.Select(y => largest > 0 ? y / largest : 0)]
            : [.. answer.Duals];
        return Answer = answer;
    }

    /// <summary>Reads the values or the ray of the answer.</summary>
    public NodeMixture Read(PriceNode node, ImmutableArray<double> vector)
    {
        var used = _columns.Select((column, k) => (column.Block, column.Pattern, Weight: vector[OwnCount + k]))
            .Where(term => term.Weight > LeastWeight)
            .ToList();
        used.ForEach(term => term.Pattern.LastUse = _nodes);
        return new NodeMixture(model, node, vector[..OwnCount], used.ToLookup(term => term.Block, term => (term.Pattern, term.Weight)));
    }

    private bool Improves(BlockColumn column, double convexity)
    {
        var (cost, value) = (CostWeight * column.Cost, column.Linking.Dot(Multipliers));
        return cost - value - convexity < -Improving * (1 + Math.Abs(cost) + Math.Abs(value));
    }

    private int Add(List<(int Block, Pattern Pattern)> columns)
    {
        var (entries, costs) = (new SparseMatrixBuilder(), new List<double>());
        foreach (var (block, pattern) in columns.Where(_present.Add))
        {
            _columns.Add((block, pattern));
            costs.Add(pattern.Column.Cost);
            entries.Add(pattern.Column.Linking.Indices, pattern.Column.Linking.Values);
            entries.Add(model.LinkCount + block, pattern.IsRay ? 0 : 1);
            entries.EndColumn();
        }

        if (costs.Count == 0)
            return 0;
        Answer = null;
        _session.Change(new SessionChange.AddColumns(
            entries.Build(model.LinkCount + model.BlockCount),
            [.. costs],
            new double[costs.Count],
            [.. costs.Select(_ => double.PositiveInfinity)]));
        return costs.Count;
    }
}
