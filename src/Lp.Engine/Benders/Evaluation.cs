using Lp.Workers;

namespace Lp.Engine.Benders;

/// <summary>What the blocks say about one first-stage point or direction.</summary>
internal sealed class Evaluation
{
    /// <summary>A rate below this share of a cut's largest is rounding noise, and would only spoil the master's scaling.</summary>
    private const double Noise = 1e-13;

    /// <summary>A direction improves only if its cost falls by more than this share of its terms, which rounding could explain.</summary>
    private const double LeastSlope = 1e-9;

    private readonly Model _first;
    private readonly Parcelling _parcelling;
    private readonly RecourseAnswer[] _answers;
    private readonly double[] _point;
    private readonly double _size;

    public Evaluation(Model first, Parcelling parcelling, double[] point, RecourseAnswer[] answers)
    {
        (_first, _parcelling, _answers, _point) = (first, parcelling, answers, point);
        IsFeasible = !Array.Exists(answers, answer => answer.Status == SolveStatus.Infeasible);
        var isFinite = Array.TrueForAll(answers, answer => answer.Status == SolveStatus.Optimal);
        Objective = isFinite ? first.ObjectiveAt(point) + answers.Sum(answer => answer.Cost) : double.PositiveInfinity;
        _size = point.Select((value, j) => Math.Abs(value * first.Costs[j])).Sum() + answers.Sum(answer => Math.Abs(answer.Cost));
    }

    /// <summary>Whether every block is feasible.</summary>
    public bool IsFeasible { get; }

    /// <summary>The whole objective, or positive infinity unless every block is optimal.</summary>
    public double Objective { get; }

    /// <summary>The point with every block's values, when all are feasible.</summary>
    public StageVector Values => new(_point, _answers.Select((answer, parcel) => (1.0, new Share(parcel, 0, answer.Values))));

    /// <summary>
    /// A ray of the whole model, if a block has one of its own or if this is a direction along which the objective falls.
    /// </summary>
    public StageVector? Ray(bool isDirection) =>
        Array.FindIndex(_answers, answer => answer.Status == SolveStatus.Unbounded) is >= 0 and var parcel
            ? new StageVector(new double[_point.Length], [(1, ProofOf(parcel))])
            : isDirection && Falls() ? Values : null;

    /// <summary>A cut for each group whose blocks are all optimal.</summary>
    public IEnumerable<Cut> OptimalityCuts()
    {
        var sums = new double[_point.Length];
        foreach (var (group, parcels) in _parcelling.Groups.Index())
        {
            if (Array.TrueForAll(_answers[parcels], answer => answer.Status == SolveStatus.Optimal))
                yield return Sum(group, parcels, sums);
        }
    }

    /// <summary>A cut for each parcel with an infeasible block; of those with the same gradient, only the strongest.</summary>
    public IEnumerable<Cut> FeasibilityCuts()
    {
        var sums = new double[_point.Length];
        var sameGradient = EqualityComparer<SparseVector>.Create(
            (a, b) => a.Indices.AsSpan().SequenceEqual(b.Indices) && a.Values.AsSpan().SequenceEqual(b.Values),
            gradient => gradient.Values.Aggregate(gradient.Indices.Sum(j => (long)j).GetHashCode(), HashCode.Combine));
        return Enumerable.Range(0, _answers.Length)
            .Where(parcel => _answers[parcel].Status == SolveStatus.Infeasible)
            .Select(parcel => Sum(null, parcel..(parcel + 1), sums))
            .OrderByDescending(cut => cut.Constant)
            .DistinctBy(cut => cut.Gradient, sameGradient);
    }

    /// <summary>Where a direction costs nothing, its terms are rounding noise too, so its fall is also held against the costs.</summary>
    private bool Falls()
    {
        var blocks = _parcelling.Parcels.Select(placed => placed.Family.Model).Distinct<Model>(ReferenceEqualityComparer.Instance);
        var largestCost = blocks.Append(_first).SelectMany(model => model.Costs).Select(Math.Abs).DefaultIfEmpty().Max();
        return Objective < -Math.Max(LeastSlope * _size, Verification.SolutionCheck.Rounding * largestCost);
    }

    private Share ProofOf(int parcel) =>
        new(parcel, _answers[parcel].Member, _answers[parcel].Proof, AreDuals: _answers[parcel].Status == SolveStatus.Optimal);

    private Cut Sum(int? group, Range parcels, double[] sums)
    {
        var (constant, largest) = (0.0, 0.0);
        var (first, count) = parcels.GetOffsetAndLength(_answers.Length);
        var proof = new Share[count];
        for (var parcel = first; parcel < first + count; parcel++)
        {
            var (links, gradient) = (_parcelling.Parcels[parcel].Family.Links, _answers[parcel].Gradient);
            for (var k = 0; k < links.Length; k++)
            {
                sums[links[k]] += gradient[k];
                largest = Math.Max(largest, Math.Abs(gradient[k]));
            }

            constant += _answers[parcel].Constant;
            proof[parcel - first] = ProofOf(parcel);
        }

        var (indices, values) = (new List<int>(), new List<double>());
        for (var parcel = first; parcel < first + count; parcel++)
        {
            foreach (var j in _parcelling.Parcels[parcel].Family.Links)
            {
                if (Math.Abs(sums[j]) > Noise * largest)
                {
                    indices.Add(j);
                    values.Add(sums[j]);
                }

                sums[j] = 0;
            }
        }

        return new Cut(group, constant, new SparseVector([.. indices], [.. values]), proof);
    }
}
