namespace Lp.Engine.Rounds;

/// <summary>
/// How far a sample's optimum is from the whole model's. Solving a sample more closely than this only fits its own noise.
/// </summary>
internal static class SampleNoise
{
    /// <summary>
    /// An estimate's error falls with the root of the sample's size, and its cost near an optimum with the error's square.
    /// </summary>
    private const double OfOneBlock = 0.03;

    private const double Least = 1e-4;

    /// <summary>The usual loss from using the optimum of a sample of this many blocks, as a share of the objective.</summary>
    public static double Of(int blocks) => Math.Max(Least, OfOneBlock / blocks);
}
