namespace Lp.Simplex;

/// <summary>Widens working bounds, so that primal steps neither go backwards nor stay at a degenerate vertex.</summary>
internal sealed class BoundShifts(SimplexState state)
{
    /// <summary>A perturbation in units of the primal tolerance: enough to break ties, and little to clean up afterwards.</summary>
    private const double Perturbation = 10;

    private Noise _noise;

    /// <summary>
    /// Moves the bounds of the basic variables outwards by random amounts. A fixed one is left, so that it leaves for good.
    /// </summary>
    public void Perturb()
    {
        for (var position = 0; position < state.RowCount; position++)
        {
            var basic = state.Basics[position];
            if (basic.Lower == basic.Upper || basic.Violation > state.PrimalTolerance)
                continue;
            var width = Perturbation * state.PrimalTolerance * _noise.Next();
            var (below, above) = (width * (1 + (0.01 * Math.Abs(basic.Lower))), width * (1 + (0.01 * Math.Abs(basic.Upper))));
            Set(position, basic.Lower - below, basic.Upper + above);
        }
    }

    /// <summary>Moves a bound out to the value that has slipped past it. A fixed variable stays fixed, at that value.</summary>
    public void Absorb(int position)
    {
        var basic = state.Basics[position];
        if (basic.Lower == basic.Upper)
            Set(position, basic.Value, basic.Value);
        else
            Set(position, Math.Min(basic.Lower, basic.Value), Math.Max(basic.Upper, basic.Value));
    }

    private void Set(int position, double lower, double upper)
    {
        state.SetBounds(state.VariableAt[position], lower, upper);
        state.BoundsAltered = true;
    }
}
