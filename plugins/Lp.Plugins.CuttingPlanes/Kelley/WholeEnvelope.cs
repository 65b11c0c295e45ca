namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Kelley's cuts (1960). A convex f lies above each of its tangents, so <c>a'x + f(z) + f'(z)(x - z) &lt;= b</c> holds wherever
/// <c>a'x + f(x) &lt;= b</c> does, and it cuts z off if z breaks the row.
/// </summary>
internal sealed class WholeEnvelope : Envelope
{
    /// <summary>A tangent this many times as steep as the one at the centre would spoil the relaxation, if a flatter one will do.</summary>
    private const double Steep = 1e6;

    /// <summary>A derivative below this share of the largest is rounding.</summary>
    private const double Noise = 1e-14;

    private const int Halvings = 100;

    private readonly double[] _centre;
    private readonly double _steepest;

    /// <param name="model">The user's model.</param>
    /// <param name="rows">Its transposed matrix.</param>
    /// <param name="part">The part.</param>
    /// <param name="level">For the objective, the lifted column that stands for the function.</param>
    public WholeEnvelope(Model model, SparseMatrix rows, NonlinearPart part, int level)
        : base(model, rows, part)
    {
        if (IsObjective)
            Linear.Add((level, -1));
        _centre = [.. part.Function.Columns.Select(j => Inside(model.ColumnLower[j], model.ColumnUpper[j]))];
        var middle = At(_centre) ?? throw new InputException(
            $"The function in {(IsObjective ? "the objective" : $"row '{model.RowName(part.Row)}'")} has no finite value and gradient "
            + FormattableString.Invariant($"where {model.ColumnName(part.Function.Columns[0])} is {_centre[0]}. ")
            + "Bound its variables so that it is defined everywhere strictly between the bounds.");
        _steepest = Steep * Math.Max(1, middle.Cut.Norm);
    }

    public override IEnumerable<TangentCut> CutOff(double[] point)
    {
        double[] target = [.. Part.Function.Columns.Select(j => point[j])];
        var exact = At(target);
        if (exact?.Cut.Norm <= _steepest)
            return [exact];

        // The point is at the edge of the domain, or far up a slope. A tangent on the way to it from the centre may cut it off too.
        var (near, far) = (_centre, target);
        for (var k = 0; k < Halvings; k++)
        {
            double[] between = [.. near.Zip(far, (a, b) => (a + b) / 2)];
            if (At(between) is not { } tangent || (exact is not null && tangent.Cut.Norm > _steepest))
                far = between;
            else if (tangent.Cut.Depth(point) > 1e-6 || (exact is null && tangent.Cut.At(point) - tangent.Cut.Upper > 1e-3))
                return [tangent];
            else
                near = between;
        }

        return exact is null ? [] : [exact];
    }

    public override IEnumerable<TangentCut> CutOffRay(double[] ray)
    {
        var length = Part.Function.Columns.Max(j => Math.Abs(ray[j]));
        TangentCut? Along(double step) =>
            At([.. Part.Function.Columns.Select((j, k) => _centre[k] + (step == 0 ? 0 : step * ray[j] / length))]);
        for (var step = 0.0; step <= (length > 0 ? Farthest : 0); step = Math.Max(1, 2 * step))
        {
            // The first tangent that rises may hardly do so, and the next ray would then differ little.
            if (Along(step) is { } tangent && Rises(tangent.Cut, ray))
                return step > 0 && Along(2 * step) is { } further && further.Cut.Norm <= _steepest ? [tangent, further] : [tangent];
        }

        return [];
    }

    public override IEnumerable<Tangent> Prove(List<(TangentCut Cut, double Weight)> cuts, ref double multiplier)
    {
        multiplier = -Sign * cuts.Sum(cut => cut.Weight);
        return cuts.Select(cut => new Tangent(Part.Row, cut.Weight, [.. cut.Cut.Point]));
    }

    /// <summary>A value strictly between two bounds, if they differ, and near zero.</summary>
    private static double Inside(double lower, double upper)
    {
        var margin = Math.Min(1, (upper - lower) / 2);
        return Math.Min(Math.Max(0, lower + margin), upper - margin);
    }

    private TangentCut? At(double[] values)
    {
        var gradient = new double[values.Length];
        var value = Part.Function.Evaluate(values, gradient);
        var least = Noise * gradient.Max(Math.Abs);
        var slopes = Array.ConvertAll(gradient, slope => Math.Abs(slope) > least ? Sign * slope : 0);
        var side = Side - (Sign * value) + slopes.Zip(values, (slope, x) => slope * x).Sum();
        return double.IsFinite(side) && Array.TrueForAll(gradient, double.IsFinite)
            ? new TangentCut(this, CutOf(Linear.Concat(Part.Function.Columns.Zip(slopes)), side), values)
            : null;
    }
}
