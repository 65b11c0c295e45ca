using Lp.Engine.Rounds;

namespace Lp.Engine.Pricing;

/// <summary>
/// Guesses the prices from a sample. When there are many blocks for each linking row, a share of the blocks with that share of
/// each row has much the same prices as the whole. The long way from zero is then made by few blocks, and the others start
/// near their final bases. The guess is only a start: no bound, column or cut comes from the sample.
/// </summary>
internal static class SampleStart
{
    /// <summary>The sample holds one block in this many. A sample that is large enough starts from a sample of its own.</summary>
    private const int Stride = 8;

    /// <summary>With fewer blocks than this, or than this many for each linking row, a sample says little about the rest.</summary>
    private const int FewestBlocks = 128, FewestBlocksPerLink = 2;

    /// <summary>Keeps the cost of a sample that does not converge to that of a few rounds of the whole.</summary>
    private const int MostRounds = 30;

    /// <summary>The sample's best prices, or null when there is no fit sample or it has no optimum.</summary>
    /// <param name="model">The whole model.</param>
    /// <param name="run">The solve, whose observer is told of the sample, since its rounds are not reported.</param>
    /// <param name="method">Makes the caller's own method for the sample.</param>
    /// <param name="cancellation">Stops the sample's solve.</param>
    public static async Task<Prices?> GuessAsync(
        RowLinkedModel model, SolveRun run, Func<RowLinkedModel, IPricingMethod> method, CancellationToken cancellation)
    {
        if (model.LinkCount == 0 || model.BlockCount < Math.Max(FewestBlocks, (long)FewestBlocksPerLink * model.LinkCount))
            return null;

        var sample = model.Restrict(Draw(model.BlockCount));
        run.Observer?.Noted($"Solving a sample of {sample.BlockCount} of {model.BlockCount} blocks for the first prices.");
        var pilot = method(sample);
        var bounds = new Bounds(model.Original with { ObjectiveConstant = 0 }, SampleNoise.Of(sample.BlockCount));
        await RoundDriver.RehearseAsync(pilot, bounds, MostRounds, cancellation).ConfigureAwait(false);
        return pilot.SettledPrices;
    }

    /// <summary>One block from each stretch, drawn with a fixed seed, so that no period in the blocks biases the sample.</summary>
    private static int[] Draw(int blocks)
    {
        var random = new Random(0);
        return [.. Enumerable.Range(0, blocks / Stride).Select(stretch => (stretch * Stride) + random.Next(Stride))];
    }
}
