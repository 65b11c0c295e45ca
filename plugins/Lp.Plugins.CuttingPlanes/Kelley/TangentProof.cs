namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// The multipliers of one solve of the relaxation, to be restated on the user's rows and on tangents of the user's functions.
/// </summary>
internal sealed class TangentProof(LiftedModel model, OuterRelaxation lp, double[] multipliers)
{
    private readonly List<(TangentCut Cut, double Weight)> _weights = lp.Weigh(multipliers);

    public Solution AsDuals(Solution answer)
    {
        var (duals, tangents) = Restate(objectiveWeight: 1);
        return answer with { Duals = [.. duals.Select(dual => (model.Sign * dual) + 0)], Tangents = tangents };
    }

    public Solution AsFarkas(Solution answer)
    {
        var (farkas, tangents) = Restate(objectiveWeight: 0);
        return answer with { Farkas = [.. farkas], Tangents = tangents };
    }

    private (double[] Multipliers, ImmutableArray<Tangent> Tangents) Restate(double objectiveWeight)
    {
        var (own, tangents) = (multipliers[..model.User.RowCount], new List<Tangent>());
        var weights = _weights.ToLookup(entry => entry.Cut.Owner);
        foreach (var envelope in model.Envelopes)
        {
            ref var multiplier = ref envelope.IsObjective ? ref objectiveWeight : ref own[envelope.Part.Row];
            tangents.AddRange(envelope.Prove([.. weights[envelope]], ref multiplier));
        }

        return (own, [.. tangents]);
    }
}
