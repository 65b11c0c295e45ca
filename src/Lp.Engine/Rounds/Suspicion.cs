using Lp.Workers;

namespace Lp.Engine.Rounds;

/// <summary>
/// The evidence that one piece of work (a block, a master or a whole model) kills its workers. A worker's death proves nothing: it may
/// have been killed from outside, or by another job. So it only sends the work to an isolated process. There a crash is the job's own
/// doing, costs no worker, and can be repeated on one piece at a time.
/// </summary>
internal struct Suspicion
{
    /// <summary>The first crash may have been in company, and one alone may have been a stray signal.</summary>
    public const int MostCrashes = 3;

    /// <summary>
    /// Isolation cannot contain what ends a whole machine or container. This many losses in a row are not taken for chance.
    /// </summary>
    public const int MostLosses = 20;

    private byte _crashes;
    private byte _losses;

    /// <summary>Whether the work runs in an isolated process. It stays there, and so keeps its warm start.</summary>
    public bool IsIsolated { get; private set; }

    /// <summary>Whether the work must have its calls to itself, so that the next failure is known to be its own.</summary>
    public readonly bool GoesAlone => _crashes > 0 || _losses >= MostLosses / 2;

    public void Answered() => (_crashes, _losses) = (0, 0);

    /// <summary>Notes that the work was on a worker when it was lost, if it was.</summary>
    public void WasOn(Member? member) => IsIsolated |= member?.Loss is { Kind: not LossKind.Drained };

    /// <summary>Notes that a loss interrupted the work, and says whether that is one too many.</summary>
    public bool Interrupted(WorkerLostException loss)
    {
        IsIsolated |= loss.Kind != LossKind.Drained;
        return loss.Kind switch
        {
            LossKind.Crashed => ++_crashes >= MostCrashes,
            LossKind.Vanished => ++_losses >= MostLosses,
            _ => false,
        };
    }

    /// <summary>The failure of a job whose work has been interrupted too often.</summary>
    public static WorkerException Verdict(string work, string algorithm, WorkerLostException last) => new(
        $"Algorithm {algorithm} keeps killing workers on {work}: "
        + (last.Kind == LossKind.Crashed ? $"it crashed {MostCrashes} processes" : $"it was on {MostLosses} lost workers")
        + $" in a row. {last.Message}",
        last);
}
