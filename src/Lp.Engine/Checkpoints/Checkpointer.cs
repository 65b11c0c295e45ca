using Lp.Engine.Structure;

namespace Lp.Engine.Checkpoints;

/// <summary>
/// One solve's use of its checkpoints: it finds the newest that fits, and saves new ones. No fault of theirs ends the solve.
/// </summary>
internal sealed class Checkpointer(ICheckpoints store, Problem problem, ISolveObserver? observer)
{
    // A solve that ends before its first save pays for neither.
    private readonly Lazy<ulong> _fingerprint = new(() => Fingerprint.Of(problem.Model, problem.Scenarios));
    private Lazy<Division>? _division;
    private SolveMethod _method;
    private int _savedRounds;
    private bool _isFailing;

    /// <summary>The progress of the checkpoint that <see cref="Resume"/> found, until the method takes it over.</summary>
    public Progress? Resumed { get; set; }

    /// <summary>The method and blocks of the newest usable checkpoint, or null if the solve must start afresh.</summary>
    public MethodChoice? Resume(SolveMethod asked)
    {
        foreach (var open in store.Saved())
        {
            try
            {
                using var stream = open();
                var checkpoint = CheckpointFormat.Read(stream, _fingerprint.Value);
                if (problem.Start is not null || (asked != SolveMethod.Auto && asked != checkpoint.Method))
                    throw new InvalidDataException("it is for another method");

                var choice = SavedBlocks.ChoiceOf(problem, checkpoint);
                (Resumed, _savedRounds) = (checkpoint.Progress, checkpoint.Progress.Rounds);

                // A state of round 0 was carried over from another problem, and whoever did that has said so.
                return _savedRounds == 0 ? choice : choice with { Reason = $"Resuming from the checkpoint of round {_savedRounds}." };
            }
            catch (Exception error) when (error is IOException or InvalidDataException or UnauthorizedAccessException)
            {
                observer?.Warned($"A checkpoint was passed over: {error.Message.TrimEnd('.')}.");
            }
        }

        return null;
    }

    /// <summary>Names the method and blocks that later saves speak of. Scenarios need no layout or form.</summary>
    public void Begin(SolveMethod method, BlockLayout? layout = null, Reformulation? form = null)
    {
        _method = method;
        if (layout is not null && form is not null)
        {
            _division = new(
                () => new Division(layout.BlockOfRow, [.. layout.LinkingColumns], form.MovedBlocks, Fingerprint.Of(form.Model)));
        }
    }

    /// <summary>Saves the progress after a number of rounds, if that is new and the store wants it.</summary>
    public async Task SaveIfDueAsync(int rounds, Func<Progress?> snapshot)
    {
        if (rounds == _savedRounds || !store.IsDue || snapshot() is not { } progress)
            return;

        try
        {
            var checkpoint = new Checkpoint(_fingerprint.Value, _method, _division?.Value, progress);
            await store.SaveAsync(stream => CheckpointFormat.Write(stream, checkpoint)).ConfigureAwait(false);
            (_savedRounds, _isFailing) = (rounds, false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (!_isFailing)
                observer?.Warned($"The solve goes on, but its checkpoint could not be saved: {error.Message}");
            _isFailing = true;
        }
    }

    /// <summary>Saves the state in which the solve ended, if the store keeps that.</summary>
    public async Task SaveLastAsync(Func<Progress?> snapshot)
    {
        if (!store.KeepsLast || snapshot() is not { } progress)
            return;

        try
        {
            var checkpoint = new Checkpoint(_fingerprint.Value, _method, _division?.Value, progress);
            await store.SaveLastAsync(stream => CheckpointFormat.Write(stream, checkpoint)).ConfigureAwait(false);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            observer?.Warned($"The last state could not be saved, so a changed problem will start afresh: {error.Message}");
        }
    }
}
