using Lp.Engine.Structure;
using Lp.Engine.Tracing;
using Lp.Workers;

namespace Lp.Engine.Pricing;

/// <summary>A model whose blocks share rows only: the way to its master and blocks, and back from their answers.</summary>
internal sealed class RowLinkedModel
{
    /// <summary>The limits on the weight of a row's violation, which keep it far from the simplex's tolerances.</summary>
    private const double LeastWeight = 1e-2, GreatestWeight = 1e4;

    private readonly ModelSlicer _slicer;
    private readonly Part _masterPart;

    /// <summary>For a sample, each block's number in the whole model.</summary>
    private readonly int[]? _numbers;

    public RowLinkedModel(Model original, BlockLayout layout)
    {
        (Original, Blocks, _masterPart, _slicer) = (original, layout.Blocks, layout.Master, new ModelSlicer(original, layout));
        Master = _slicer.Submodel(_masterPart);
        PriceScales = MeasurePriceScales();
    }

    private RowLinkedModel(RowLinkedModel whole, int[] blocks, Model master)
    {
        (Original, _masterPart, _slicer) = (whole.Original, whole._masterPart, whole._slicer);
        (Master, PriceScales) = (master, whole.PriceScales);
        Blocks = Array.ConvertAll(blocks, block => whole.Blocks[block]);
        _numbers = Array.ConvertAll(blocks, block => whole._numbers?[block] ?? block);
    }

    public Model Original { get; }

    public IReadOnlyList<Part> Blocks { get; }

    /// <summary>The linking rows and the master's own columns, as a minimisation without a constant.</summary>
    public Model Master { get; }

    /// <summary>For each linking row, the price at which its entries weigh as much as the costs of their columns.</summary>
    public double[] PriceScales { get; }

    /// <summary>The kinds of the master's own columns, or none.</summary>
    public ImmutableArray<ColumnKind> MasterKinds => KindsOf(_masterPart);

    public int BlockCount => Blocks.Count;

    public int LinkCount => Master.RowCount;

    /// <summary>The weight of each linking row's violation in a search for a feasible point, which evens out the rows' units.</summary>
    public double[] ViolationWeights() => Array.ConvertAll(PriceScales, scale => Math.Clamp(scale, LeastWeight, GreatestWeight));

    /// <summary>Cuts a block out of the model. None is kept, since a block can be cut again for another worker.</summary>
    public PricingBlock Block(int block) => new(
        block,
        _slicer.Submodel(Blocks[block]) with { ColumnKinds = KindsOf(Blocks[block]) },
        _slicer.Entries(_masterPart, Blocks[block].Columns));

    /// <summary>A block, as a message names it.</summary>
    public string Describe(int block) => $"the block of row {Original.RowName(Blocks[block].Rows[0])}";

    public BlockLabel Label(int block) => (uint)block < BlockCount ? new(_numbers?[block] ?? block, Original, Blocks[block]) : default;

    /// <summary>A guess at the work of solving a block: its nonzeros and columns.</summary>
    public double Work(int block) => Blocks[block].Columns.Sum(j => 1.0 + Original.Matrix.RowsOf(j).Length);

    /// <summary>A smaller model with some of the blocks, and their share of every linking row and master's column.</summary>
    public RowLinkedModel Restrict(int[] blocks)
    {
        ImmutableArray<double> Share(ImmutableArray<double> sides) => [.. sides.Select(side => side * blocks.Length / BlockCount)];
        return new RowLinkedModel(this, blocks, Master with
        {
            ColumnLower = Share(Master.ColumnLower),
            ColumnUpper = Share(Master.ColumnUpper),
            RowLower = Share(Master.RowLower),
            RowUpper = Share(Master.RowUpper),
        });
    }

    /// <summary>A point or ray of the model, from the master's own columns and weighted points of the blocks.</summary>
    public ImmutableArray<double> Values(ReadOnlySpan<double> own, IEnumerable<(int Block, SparseVector Point, double Weight)> terms)
    {
        var values = new double[Original.ColumnCount];
        Scatter(own, _masterPart.Columns, values, 1);
        foreach (var (block, (indices, entries), weight) in terms)
        {
            var columns = Blocks[block].Columns;
            for (var k = 0; k < indices.Length; k++)
                values[columns[indices[k]]] += weight * entries[k];
        }

        return [.. values];
    }

    /// <summary>The best point, and the duals that prove the best bound: its prices, and the blocks' duals at those prices.</summary>
    public Solution Answer(SolveStatus status, Mixture? incumbent, LagrangianPoint? best) => new()
    {
        Status = status,
        Values = incumbent?.Expand(this) ?? [],
        Duals = best is null ? [] : Multipliers(best.Prices.Values, best.Proposals, Original.Sign()),
    };

    /// <summary>The proof of unboundedness in a feasible point and an improving ray.</summary>
    public Solution Unboundedness(Mixture point, Mixture ray) =>
        new() { Status = SolveStatus.Unbounded, Values = point.Expand(this), Ray = ray.Expand(this) };

    /// <summary>The proof of infeasibility in a point that has an infeasible block, or no cost weight and a positive value.</summary>
    public Solution Infeasibility(LagrangianPoint point) => new()
    {
        Status = SolveStatus.Infeasible,
        Farkas = point.InfeasibleBlock is { } block ? Multipliers([], [block], 1) : Multipliers(point.Prices.Values, point.Proposals, 1),
    };

    private ImmutableArray<ColumnKind> KindsOf(Part part) =>
        Original.ColumnKinds.IsEmpty ? [] : [.. part.Columns.Select(j => Original.ColumnKinds[j])];

    private double[] MeasurePriceScales()
    {
        var (costs, entries) = (new double[Original.RowCount], new double[Original.RowCount]);
        var matrix = Original.Matrix;
        for (var j = 0; j < matrix.ColumnCount; j++)
        {
            for (var k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
            {
                costs[matrix.Rows[k]] += Math.Abs(Original.Costs[j]);
                entries[matrix.Rows[k]] += Math.Abs(matrix.Values[k]);
            }
        }

        return Array.ConvertAll(_masterPart.Rows, i => costs[i] > 0 && entries[i] > 0 ? costs[i] / entries[i] : 1);
    }

    private ImmutableArray<double> Multipliers(double[] prices, Proposal[] proposals, double sign)
    {
        var multipliers = new double[Original.RowCount];
        Scatter(prices, _masterPart.Rows, multipliers, sign);
        foreach (var proposal in proposals)
            Scatter(proposal.Multipliers, Blocks[proposal.Block].Rows, multipliers, sign);
        return [.. multipliers];
    }

    private static void Scatter(ReadOnlySpan<double> source, int[] places, double[] target, double factor)
    {
        for (var k = 0; k < source.Length; k++)
            target[places[k]] = factor * source[k];
    }
}
