using Lp.Engine.Rounds;

namespace Lp.Engine.Benders;

/// <summary>
/// Finds a good point to start from: the optimum of a sample of the blocks, solved roughly by this same method, or with too few blocks
/// for that the problem's own guess. It only chooses where the first cuts are made, so no answer rests on it.
/// </summary>
internal static class FirstPoint
{
    private const int Stride = 8;
    private const int FewestBlocks = 16;

    /// <summary>A guess is about as good as a sample of a few dozen blocks, and costs less.</summary>
    private const int FewestWithGuess = 200;

    private const int MostRounds = 60;

    /// <summary>A point that meets the first stage's rows, with a gain to want of the first step or zero; or else null.</summary>
    public static async Task<(double[] Point, double Gain)?> FindAsync(BendersTask task, SolveRun run, CancellationToken cancellation)
    {
        if (task.Model.BlockCount < (task.Guess is null ? FewestBlocks : FewestWithGuess))
            return task.Guess is not null && await task.Guess(cancellation).ConfigureAwait(false) is { } guess ? (guess, 0) : null;

        var noise = SampleNoise.Of(task.Model.BlockCount / Stride);
        var sample = task with
        {
            Model = task.Model.Sample(Stride),
            Gap = Math.Max(noise, task.Gap),
            Describe = _ => "a block of the first sample",
            Finish = answer => new Solution { Status = answer.Status },
        };
        var (method, bounds) = (new BendersMethod(sample, run), new Bounds(sample.Model.First, sample.Gap));
        await RoundDriver.RehearseAsync(method, bounds, MostRounds, cancellation).ConfigureAwait(false);
        return method.Steps.Centre is { } centre ? (centre, noise * Math.Abs(bounds.Upper)) : null;
    }
}
