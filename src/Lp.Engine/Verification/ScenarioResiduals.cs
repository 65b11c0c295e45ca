using Lp.Engine.Benders;
using Lp.Workers;
using static Lp.Workers.RecoursePart;

namespace Lp.Engine.Verification;

/// <summary>
/// A point or ray, measured. The two vectors are in the deterministic equivalent's order, and empty unless they are kept.
/// </summary>
/// <param name="Violation">The worst relative violation of a bound.</param>
/// <param name="Cost">The cost, as that of a minimisation.</param>
/// <param name="Magnitude">The sum of the cost's terms' sizes.</param>
/// <param name="LargestGaining">The size of the largest entry that lowers the cost.</param>
/// <param name="Values">The vector itself.</param>
/// <param name="Activities">Its activity in each row.</param>
internal sealed record ColumnMeasure(
    double Violation, double Cost, double Magnitude, double LargestGaining, double[] Values, double[] Activities);

/// <summary>Multipliers, measured. The two vectors are in the deterministic equivalent's order, and empty unless they are kept.</summary>
internal sealed record RowMeasure(DualBound Proof, double[] Multipliers, double[] ReducedCosts);

/// <summary>What <see cref="Residuals"/> would measure on the deterministic equivalent, found a parcel of scenarios at a time.</summary>
internal sealed class ScenarioResiduals(TwoStageModel model, PlacedParcel[] parcels, bool keep)
{
    private readonly Model _first = model.First;
    private readonly RecourseFamily _family = model.Families[0];
    private readonly int _rows = model.Families[0].Model.RowCount;
    private readonly int _columns = model.Families[0].Model.ColumnCount;

    /// <summary>The kinds of the first stage's columns, or none.</summary>
    public ImmutableArray<ColumnKind> FirstKinds { get; init; } = [];

    /// <summary>The size of a vector's largest entry, or 1 if all are zero.</summary>
    public double Largest(StageVector vector, bool byRow)
    {
        static double Of(double[] entries) => entries.Aggregate(0.0, (largest, entry) => Math.Max(largest, Math.Abs(entry)));
        var largest = Map(placed => Of(vector.Unpack(placed.Parcel, byRow ? _rows : _columns))).Append(Of(vector.First)).Max();
        return largest > 0 ? largest : 1;
    }

    /// <summary>Measures <paramref name="factor"/> times a vector, as a point or as a ray.</summary>
    public ColumnMeasure OfColumns(StageVector vector, double factor, bool isRay)
    {
        var x = Scaled([.. vector.First], factor);
        var (values, activities) = (Whole(x, _columns), Whole(_first.Matrix.Multiply(x), _rows));
        var linked = Array.ConvertAll(_family.Links, link => x[link]);
        var linkedSizes = isRay || FirstKinds.IsEmpty ? null : Array.ConvertAll(_family.Links, j => Residuals.SizeOf(FirstKinds, j, x[j]));
        var boundWeight = isRay ? 0 : 1;
        var parts = Map(placed =>
        {
            var (data, all) = (new RecourseData(_family), Scaled(vector.Unpack(placed.Parcel, _columns), factor));
            var (sums, sizes) = (new double[_rows], new double[_rows]);
            var (worst, cost, magnitude, gaining) = (0.0, 0.0, 0.0, 0.0);
            for (var member = 0; member < placed.Count; member++)
            {
                data.Become(placed.Parcel, member);
                var y = all.AsSpan(member * _columns, _columns);
                ReadOnlySpan<double> costs = data[Costs], lower = data[ColumnLower], upper = data[ColumnUpper];
                for (var j = 0; j < y.Length; j++)
                {
                    var term = placed.Parcel.Weights[member] * costs[j] * y[j];
                    (cost, magnitude) = (cost + term, magnitude + Math.Abs(term));
                    if (isRay && term < 0)
                        gaining = Math.Max(gaining, Math.Abs(y[j]));
                    worst = Math.Max(worst, Residuals.Outside(y[j], Math.Abs(y[j]), lower[j], upper[j], boundWeight));
                }

                Array.Clear(sizes);
                if (linkedSizes is not null)
                    data.AddProduct(Technology, linkedSizes, sums, sizes);
                Array.Clear(sums);
                data.AddProduct(Technology, linked, sums, linkedSizes is null ? sizes : default);
                data.AddProduct(Recourse, y, sums, sizes);
                lower = data[RowLower];
                upper = data[RowUpper];
                for (var i = 0; i < sums.Length; i++)
                    worst = Math.Max(worst, Residuals.Outside(sums[i], sizes[i], lower[i], upper[i], boundWeight));
                Keep(y, values, x.Length, placed.FirstBlock + member);
                Keep(sums, activities, _first.RowCount, placed.FirstBlock + member);
            }

            return (Worst: worst, Cost: cost, Magnitude: magnitude, Gaining: gaining);
        });

        return new ColumnMeasure(
            parts.Aggregate(
                isRay ? Residuals.OfRay(_first, x) : Residuals.OfPoint(_first with { ColumnKinds = FirstKinds }, x),
                (worst, part) => Math.Max(worst, part.Worst)),
            _first.ObjectiveAt(x) + parts.Sum(part => part.Cost),
            x.Select((value, j) => Math.Abs(value * _first.Costs[j])).Sum() + parts.Sum(part => part.Magnitude),
            parts.Select(part => part.Gaining).Append(ProofScale.LargestGaining(_first, x)).Max(),
            values,
            activities);
    }

    /// <summary>Measures <paramref name="factor"/> times a vector: as duals at cost weight 1, and as Farkas multipliers at 0.</summary>
    public RowMeasure OfRows(StageVector vector, double factor, double costWeight)
    {
        var y = Scaled([.. vector.First], factor);
        var (multipliers, reducedCosts) = (Whole(y, _rows), Whole(new double[_first.ColumnCount], _columns));
        var parts = Map(placed =>
        {
            var (data, all) = (new RecourseData(_family), Scaled(vector.Unpack(placed.Parcel, _rows), factor));
            var (bound, reduced, links) = (default(DualBound), new double[_columns], new (double Sum, double Size)[_family.Links.Length]);
            for (var member = 0; member < placed.Count; member++)
            {
                data.Become(placed.Parcel, member);
                var own = all.AsSpan(member * _rows, _rows);
                bound = WithBlock(bound, data, own, costWeight * placed.Parcel.Weights[member], reduced);
                for (var k = 0; k < links.Length; k++)
                    links[k] = Joined(links[k], data.Dot(Technology, k, own));
                Keep(own, multipliers, y.Length, placed.FirstBlock + member);
                Keep(reduced, reducedCosts, _first.ColumnCount, placed.FirstBlock + member);
            }

            return (Bound: bound, Links: links);
        });

        var proof = default(DualBound);
        var products = new (double Sum, double Size)[_first.ColumnCount];
        foreach (var (bound, links) in parts)
        {
            proof = new DualBound(proof.Value + bound.Value, Math.Max(proof.Violation, bound.Violation), proof.Magnitude + bound.Magnitude);
            for (var k = 0; k < links.Length; k++)
                products[_family.Links[k]] = Joined(products[_family.Links[k]], links[k]);
        }

        return new RowMeasure(WithFirstStage(proof, y, costWeight, products, reducedCosts), multipliers, reducedCosts);
    }

    private static (double Sum, double Size) Joined((double Sum, double Size) a, (double Sum, double Size) b) =>
        (a.Sum + b.Sum, Math.Max(a.Size, b.Size));

    private static double[] Scaled(double[] vector, double factor)
    {
        for (var k = 0; k < vector.Length && factor != 1; k++)
            vector[k] *= factor;
        return vector;
    }

    private static DualBound WithBlock(DualBound bound, RecourseData data, ReadOnlySpan<double> y, double costWeight, double[] reduced)
    {
        ReadOnlySpan<double> costs = data[Costs], lower = data[RowLower], upper = data[RowUpper];
        for (var i = 0; i < y.Length; i++)
            bound = bound.With(y[i], 1, lower[i], upper[i]);

        lower = data[ColumnLower];
        upper = data[ColumnUpper];
        for (var j = 0; j < reduced.Length; j++)
        {
            var (cost, (sum, size)) = (costWeight * costs[j], data.Dot(Recourse, j, y));
            bound = bound.With(reduced[j] = cost - sum, Math.Max(size, Math.Max(1, Math.Abs(cost))), lower[j], upper[j]);
        }

        return bound;
    }

    private DualBound WithFirstStage(DualBound bound, double[] y, double costWeight, (double Sum, double Size)[] products, double[] reduced)
    {
        for (var i = 0; i < y.Length; i++)
            bound = bound.With(y[i], 1, _first.RowLower[i], _first.RowUpper[i]);

        for (var j = 0; j < products.Length; j++)
        {
            var cost = costWeight * _first.Costs[j];
            var product = Joined(products[j], (0, Math.Max(1, Math.Abs(cost))));
            for (var k = _first.Matrix.Starts[j]; k < _first.Matrix.Starts[j + 1]; k++)
            {
                var term = _first.Matrix.Values[k] * y[_first.Matrix.Rows[k]];
                product = Joined(product, (term, Math.Abs(term)));
            }

            bound = bound.With(cost - product.Sum, product.Size, _first.ColumnLower[j], _first.ColumnUpper[j]);
            if (keep)
                reduced[j] = cost - product.Sum;
        }

        return bound;
    }

    private T[] Map<T>(Func<PlacedParcel, T> measure)
    {
        var parts = new T[parcels.Length];
        try
        {
            var limits = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
            Parallel.For(0, parts.Length, limits, k => parts[k] = measure(parcels[k]));
        }
        catch (AggregateException error) when (error.InnerException is WorkerException cause)
        {
            throw new WorkerException(cause.Message, cause);
        }

        return parts;
    }

    /// <summary>A vector that starts with the first stage's entries and has room for every scenario's, if they are kept.</summary>
    private double[] Whole(double[] first, int each)
    {
        var whole = new double[keep ? first.Length + (each * model.BlockCount) : 0];
        if (keep)
            first.CopyTo(whole, 0);
        return whole;
    }

    private void Keep(ReadOnlySpan<double> entries, double[] whole, int firstStage, int scenario)
    {
        if (keep)
            entries.CopyTo(whole.AsSpan(firstStage + (scenario * entries.Length)));
    }
}
