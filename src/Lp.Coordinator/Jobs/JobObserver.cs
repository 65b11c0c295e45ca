using Microsoft.Extensions.Logging;

namespace Lp.Coordinator.Jobs;

/// <summary>Passes what a solve tells on to its watchers, its journal and the coordinator's log.</summary>
internal sealed class JobObserver(Attempt attempt, ILogger log) : ISolveObserver
{
    public void RoundEnded(RoundEvent round)
    {
        attempt.Progress.RoundEnded(round);
        log.RoundEnded(attempt.Job.Id, round.Round, round.Objective, round.Bound, round.Iterations);
    }

    public void Noted(string message)
    {
        attempt.Progress.Noted(message);
        log.Noted(attempt.Job.Id, message);
    }

    public void Warned(string message)
    {
        attempt.Progress.Warned(message);
        log.Warned(attempt.Job.Id, message);
    }

    public void Traced(ReadOnlySpan<byte> lines) => attempt.Journal?.Append(lines);
}
