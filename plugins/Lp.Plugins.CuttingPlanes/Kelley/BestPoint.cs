namespace Lp.Plugins.CuttingPlanes;

/// <summary>The best point that is feasible on the user's own functions. Its objective is that of the minimisation.</summary>
internal sealed class BestPoint(LiftedModel model, double? allowedGap)
{
    /// <summary>
    /// A continuous optimum is flat, so a gap of g places it only to the root of g. At or below this gap, all digits are sought.
    /// </summary>
    private const double ContinuousGap = 1e-6;

    private readonly double _gap = allowedGap ?? (model.User.HasIntegers ? Tolerances.IntegerGap : ContinuousGap);

    public double[]? Values { get; private set; }

    public double Objective { get; private set; } = double.PositiveInfinity;

    /// <summary>Whether nothing is left to gain where this bound holds.</summary>
    public bool Closes(double bound) =>
        Values is not null
        && Objective - bound <= (_gap <= ContinuousGap ? Tolerances.LeastGap : _gap / 2) * Math.Max(1, Math.Abs(Objective));

    /// <summary>Whether a bound is near enough for an optimal answer, when rounding lets it come no nearer.</summary>
    public bool IsProvenBy(double bound) => Values is not null && Objective - bound
        <= Math.Max(_gap, ContinuousGap) * Math.Max(1, Math.Max(Math.Abs(Objective), Math.Abs(Objective - model.Plain.ObjectiveConstant)));

    /// <summary>Keeps a point if it is feasible, once rounded, and better. Lifted columns after the user's are ignored.</summary>
    public void Offer(double[] point)
    {
        var (user, values) = (model.User, point[..model.User.ColumnCount]);
        for (var j = 0; j < user.ColumnKinds.Length; j++)
        {
            var isSemi = user.ColumnKinds[j] is ColumnKind.SemiContinuous or ColumnKind.SemiInteger;
            var inside = Math.Min(Math.Max(values[j], user.ColumnLower[j]), user.ColumnUpper[j]);
            if (isSemi)
                values[j] = Math.Abs(values[j]) < Math.Abs(values[j] - inside) || user.ColumnLower[j] > user.ColumnUpper[j] ? 0 : inside;
            if (user.ColumnKinds[j] is ColumnKind.Integer or ColumnKind.SemiInteger)
                values[j] = Math.Round(values[j]) + 0;
            if (isSemi && values[j] != 0 && (values[j] < user.ColumnLower[j] || values[j] > user.ColumnUpper[j]))
                return;
        }

        var objective = model.Sign * user.ObjectiveAt(values);
        if (objective < Objective && Residuals.OfPoint(model.Bounded, values) <= Tolerances.Point)
            (Values, Objective) = (values, objective);
    }

    /// <summary>
    /// Offers a point only if it meets each nonlinear row far more closely than it must, so that the objective gains nothing.
    /// </summary>
    public void OfferIfInside(double[] point)
    {
        if (model.Envelopes.TrueForAll(envelope => envelope.IsObjective || envelope.Excess(point) <= Envelope.LeastExcess))
            Offer(point);
    }

    /// <summary>Moves towards a better point of a continuous model, as far as the rows allow.</summary>
    public void Approach(double[] point)
    {
        for (var share = 0.5; share > 1e-9 && Values is { } from; share /= 2)
            OfferIfInside([.. from.Zip(point, (a, b) => a + (share * (b - a)))]);
    }
}
