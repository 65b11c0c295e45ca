using Lp.Engine.Rounds;

namespace Lp.Engine.Benders;

/// <summary>
/// Finds a good point to start from: the optimum of a sample of the blocks, solved roughly by this same method, or with too few blocks
/// for that the problem's own guess. It only chooses where the first cuts are made, so no answer rests on it.
/// </summary>
internal static class FirstPoint
{
    private static readonly int Stride = (int)Knob.Of("STRIDE", 8);
    private static readonly int FewestBlocks = (int)Knob.Of("FEW", 200);
    private static readonly int MostRounds = (int)Knob.Of("SROUNDS", 60);
    private static readonly double Gap = Knob.Of("SGAP", 1e-4);

    /// <summary>A point that meets the first stage's rows, with a radius for the trust region or zero; or null if none was found.</summary>
    public static async Task<(double[] Point, double Radius)?> FindAsync(BendersTask task, SolveRun run, CancellationToken cancellation)
    {
        if (task.Model.BlockCount < FewestBlocks)
            return task.Guess is not null && await task.Guess(cancellation).ConfigureAwait(false) is { } guess ? (guess, 0) : null;

        var sample = task with
        {
            Model = task.Model.Sample(Stride),
            Gap = Math.Max(Gap, task.Gap),
            Describe = _ => "a block of the first sample",
            Finish = answer => new Solution { Status = answer.Status },
        };
        var (method, bounds) = (new BendersMethod(sample, run), new Bounds(sample.Model.First, sample.Gap));
        await method.LoadAsync(cancellation).ConfigureAwait(false);
        for (var round = 0; round < MostRounds && !bounds.Closed; round++)
        {
            if ((await method.PlayRoundAsync(bounds, cancellation).ConfigureAwait(false)).Verdict is not null)
                break;
        }

        return method.Region.Centre is { } centre ? (centre, Knob.Of("SR", 1) * method.Region.Radius) : null;
    }
}
