using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.Pricing;

/// <summary>
/// Turns proposals into generators. A group's weights sum to 1, so a fixed origin can be taken from all its vertices
/// and from the rows' bounds. The origin is the group's first proposal: what later ones have in common with it drops out, which
/// makes the master sparser and its numbers smaller.
/// </summary>
internal sealed class GeneratorFactory
{
    /// <summary>A first proposal may lie on a huge artificial bound. Subtracting that would cost later generators their digits.</summary>
    private const double LargestOrigin = 1e6;

    /// <summary>A sum below this share of its terms is what rounding left of a zero.</summary>
    private const double Cancellation = 1e-12;

    private readonly double[] _sums;
    private readonly double[] _sizes;
    private readonly List<int> _touched = [];

    private GeneratorFactory(Range[] groups, int linkCount, Proposal[] first)
        : this(new GeneratorGroup[groups.Length], linkCount)
    {
        foreach (var (group, blocks) in groups.Index())
        {
            var cost = AccumulateVertices(blocks, first);
            var linking = TakeSum(groupPlace: null);
            for (var k = 0; k < linking.Values.Length; k++)
                linking.Values[k] = Moderate(linking.Values[k]);
            Groups[group] = new GeneratorGroup(blocks, Moderate(cost), linking);
        }

        static double Moderate(double value) => Math.Abs(value) <= LargestOrigin ? value : 0;
    }

    /// <summary>Goes on with the groups and origins of an earlier factory.</summary>
    public GeneratorFactory(GeneratorGroup[] groups, int linkCount) =>
        (Groups, _sums, _sizes) = (groups, new double[linkCount], new double[linkCount]);

    public GeneratorGroup[] Groups { get; }

    public int GroupCount => Groups.Length;

    /// <summary>The cost of all origins together.</summary>
    public double OriginCost => Groups.Sum(group => group.OriginCost);

    /// <summary>The activity of all origins together, in each linking row.</summary>
    public double[] OriginActivities => field ??= SumOrigins();

    /// <summary>Groups a model's blocks, and takes the origins from their first proposals.</summary>
    public static GeneratorFactory For(RowLinkedModel model, Proposal[] first) =>
        new(BlockGroups.Choose(model.BlockCount, model.LinkCount), model.LinkCount, first);

    /// <summary>A generator for each group's vertices, and one for each ray.</summary>
    public IEnumerable<Generator> Generators(Proposal[] proposals)
    {
        foreach (var (group, (blocks, originCost, origin)) in Groups.Index())
        {
            var cost = AccumulateVertices(blocks, proposals) - originCost;
            Accumulate(origin, -1);
            var points = Array.ConvertAll(proposals[blocks], proposal => proposal.Vertex!.Point);
            yield return new Generator(cost, TakeSum(_sums.Length + group), blocks.Start.Value, points);
        }

        foreach (var proposal in proposals)
        {
            if (proposal is { Status: SolveStatus.Unbounded, Ray: { } ray })
            {
                Accumulate(ray.Linking, 1);
                yield return new Generator(ray.Cost, TakeSum(groupPlace: null), proposal.Block, [ray.Point]);
            }
        }
    }

    private double[] SumOrigins()
    {
        var activities = new double[_sums.Length];
        foreach (var group in Groups)
            group.Origin.AddTo(activities, 1);
        return activities;
    }

    private double AccumulateVertices(Range blocks, Proposal[] proposals)
    {
        var cost = 0.0;
        foreach (var proposal in proposals.AsSpan(blocks))
        {
            cost += proposal.Vertex!.Cost;
            Accumulate(proposal.Vertex.Linking, 1);
        }

        return cost;
    }

    private void Accumulate(SparseVector vector, double sign)
    {
        var (rows, values) = vector;
        for (var k = 0; k < rows.Length; k++)
        {
            var i = rows[k];
            if (_sizes[i] == 0)
                _touched.Add(i);
            _sums[i] += sign * values[k];
            _sizes[i] += 1 + Math.Abs(values[k]);
        }
    }

    private SparseVector TakeSum(int? groupPlace)
    {
        var (rows, values) = (new List<int>(_touched.Count + 1), new List<double>(_touched.Count + 1));
        _touched.Sort();
        foreach (var i in _touched)
        {
            if (Math.Abs(_sums[i]) > Cancellation * _sizes[i])
            {
                rows.Add(i);
                values.Add(_sums[i]);
            }

            (_sums[i], _sizes[i]) = (0, 0);
        }

        _touched.Clear();
        return groupPlace is { } place ? new SparseVector([.. rows, place], [.. values, 1]) : new SparseVector([.. rows], [.. values]);
    }
}
