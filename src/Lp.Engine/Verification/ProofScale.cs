namespace Lp.Engine.Verification;

/// <summary>
/// The size at which a ray or Farkas multipliers are measured. A direction that costs nothing improves the objective once rounding has
/// added a tiny entry to it, and that entry could break any bound unseen. Multipliers can gain a shortfall in the same way. So a proof
/// that rests on something within the tolerance is magnified until that is 1.
/// </summary>
internal static class ProofScale
{
    /// <summary>The factor for a proof whose largest entry is 1.</summary>
    /// <param name="support">A ray's <see cref="LargestGaining"/> entry, or the multipliers' shortfall.</param>
    public static double Magnification(double support) => support is > 0 and <= SolutionCheck.Tolerance ? 1 / support : 1;

    /// <summary>The size of a ray's largest entry that improves the objective, or zero if none does.</summary>
    public static double LargestGaining(Model model, double[] ray) =>
        ray.Where((rate, j) => model.Sign() * model.Costs[j] * rate < 0).Select(Math.Abs).DefaultIfEmpty().Max();

    public static double[] OfRay(Model model, double[] ray) => Times(ray, Magnification(LargestGaining(model, ray)));

    public static double[] OfFarkas(double[] multipliers, double shortfall) => Times(multipliers, Magnification(shortfall));

    private static double[] Times(double[] vector, double factor) => Array.ConvertAll(vector, entry => factor * entry);
}
