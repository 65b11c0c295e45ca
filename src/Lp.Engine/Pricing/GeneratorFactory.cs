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

    private readonly Range[] _groups;
    private readonly (double Cost, SparseVector Linking)[] _origins;
    private readonly double[] _sums;
    private readonly double[] _sizes;
    private readonly List<int> _touched = [];

    public GeneratorFactory(Range[] groups, int linkCount, Proposal[] first)
    {
        (_groups, _sums, _sizes) = (groups, new double[linkCount], new double[linkCount]);
        _origins = new (double, SparseVector)[groups.Length];
        OriginActivities = new double[linkCount];
        for (var group = 0; group < groups.Length; group++)
        {
            var cost = AccumulateVertices(group, first);
            var linking = TakeSum(groupPlace: null);
            for (var k = 0; k < linking.Values.Length; k++)
                linking.Values[k] = Moderate(linking.Values[k]);

            _origins[group] = (Moderate(cost), linking);
            OriginCost += Moderate(cost);
            linking.AddTo(OriginActivities, 1);
        }

        static double Moderate(double value) => Math.Abs(value) <= LargestOrigin ? value : 0;
    }

    public int GroupCount => _groups.Length;

    /// <summary>The cost of all origins together.</summary>
    public double OriginCost { get; }

    /// <summary>The activity of all origins together, in each linking row.</summary>
    public double[] OriginActivities { get; }

    /// <summary>A generator for each group's vertices, and one for each ray.</summary>
    public IEnumerable<Generator> Generators(Proposal[] proposals)
    {
        for (var group = 0; group < _groups.Length; group++)
        {
            var cost = AccumulateVertices(group, proposals) - _origins[group].Cost;
            Accumulate(_origins[group].Linking, -1);
            var points = Array.ConvertAll(proposals[_groups[group]], proposal => proposal.Vertex!.Point);
            yield return new Generator(cost, TakeSum(_sums.Length + group), _groups[group].Start.Value, points);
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

    private double AccumulateVertices(int group, Proposal[] proposals)
    {
        var cost = 0.0;
        foreach (var proposal in proposals.AsSpan(_groups[group]))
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
