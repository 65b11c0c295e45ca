using Lp.Workers;

namespace Lp.Engine.Benders;

/// <summary>A two-stage model to solve, and what the method needs to know of the problem that it came from.</summary>
/// <param name="Model">The model.</param>
/// <param name="Gap">The relative gap at which the solve stops.</param>
/// <param name="Describe">Names a block in a message.</param>
/// <param name="Finish">Turns an answer into one for that problem.</param>
internal sealed record BendersTask(TwoStageModel Model, double Gap, Func<int, string> Describe, Func<StagedAnswer, Solution> Finish)
{
    /// <summary>A guess at the first stage's values, if the problem offers one.</summary>
    public Func<CancellationToken, Task<double[]?>>? Guess { get; init; }

    /// <summary>Calls <see cref="Finish"/>, which unpacks the workers' vectors. A damaged one makes the answer a failure.</summary>
    public Solution Conclude(StagedAnswer answer)
    {
        try
        {
            return Finish(answer);
        }
        catch (WorkerException error)
        {
            return new Solution { Status = SolveStatus.Failed, Message = error.Message };
        }
    }
}
