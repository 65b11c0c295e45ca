namespace Lp.Simplex;

/// <summary>Gives reduced costs the right sign, and keeps them apart, by changing the working costs and bounds.</summary>
internal sealed class DualFeasibility(SimplexState state)
{
    /// <summary>A perturbation is some fifty times the dual tolerance: enough to break ties, and little to clean up afterwards.</summary>
    private const double Perturbation = 5e-6;

    /// <summary>A free variable's box in phase 1. It is wide so that the variable enters the basis, where it belongs.</summary>
    private const double FreeBox = 1000;

    private Noise _noise;

    /// <summary>Whether a wrong sign remains that no bound flip can mend.</summary>
    public bool NeedsPhaseOne()
    {
        for (int v = 0, count = state.VariableCount; v < count; v++)
        {
            if (state.DualViolation(v) > state.DualTolerance && !IsBoxed(v))
                return true;
        }

        return false;
    }

    /// <summary>
    /// Boxes every variable around zero, towards its infinite bounds only. Any basis is then dual feasible after flips, and the optimum
    /// minimises the real problem's sum of dual violations (Koberstein and Suhl, 2007).
    /// </summary>
    public void SetPhaseOneBounds()
    {
        for (int v = 0, count = state.VariableCount; v < count; v++)
        {
            var (noLower, noUpper) = (double.IsInfinity(state.Lower[v]), double.IsInfinity(state.Upper[v]));
            var size = noLower && noUpper ? FreeBox : 1;
            state.SetBounds(v, noLower ? -size : 0, noUpper ? size : 0);
        }

        state.BoundsAltered = true;
    }

    /// <summary>Flips each boxed variable with the wrong sign and shifts the cost of any other. Returns whether a value changed.</summary>
    public bool Enforce()
    {
        var flipped = false;
        for (int v = 0, count = state.VariableCount; v < count; v++)
        {
            if (state.DualViolation(v) <= state.DualTolerance)
                continue;
            if (IsBoxed(v))
            {
                state.Place(v, atUpper: state.Moves[v] == Move.Up);
                flipped = true;
            }
            else
            {
                var target = state.Moves[v] == Move.Either ? 0 : (int)state.Moves[v] * state.DualTolerance * _noise.Next();
                Shift(v, target - state.ReducedCosts[v]);
            }
        }

        return flipped;
    }

    /// <summary>Pushes the nonbasic reduced costs away from zero by random amounts, so that steps are no longer degenerate.</summary>
    public void Perturb()
    {
        var floor = Math.Max(state.CostSize, state.DualTolerance / Tolerances.Feasibility);
        var share = Perturbation * Math.Min(1, state.DualTolerance / (Tolerances.Feasibility * Math.Min(1, state.CostSize)));
        for (int v = 0, count = state.VariableCount; v < count; v++)
        {
            if (state.Moves[v] is not (Move.Up or Move.Down))
                continue;
            var direction = IsBoxed(v) && state.DualViolation(v) > state.DualTolerance ? -(int)state.Moves[v] : (int)state.Moves[v];
            Shift(v, direction * share * (floor + Math.Abs(state.Costs[v])) * _noise.Next());
        }
    }

    /// <summary>Changes a nonbasic variable's working cost.</summary>
    public void Shift(int variable, double amount)
    {
        state.Costs[variable] += amount;
        state.ReducedCosts[variable] += amount;
        state.CostsAltered = true;
    }

    private bool IsBoxed(int variable) => state.Upper[variable] - state.Lower[variable] < double.PositiveInfinity;
}
