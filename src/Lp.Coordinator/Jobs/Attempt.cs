using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using Lp.Coordinator.Records;
using Lp.Coordinator.Storage;

namespace Lp.Coordinator.Jobs;

/// <summary>One owner's time with a job: from its claim until the job finishes, or passes to another.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A source with no timer or link holds nothing, and a late cancel must stay harmless.")]
internal sealed class Attempt
{
    private readonly IRecordStore _store;
    private readonly CancellationTokenSource _stop = new();
    private readonly CancellationTokenSource _abandon = new();
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Attempt(JobRecord claimed, IRecordStore store, JobFiles files, TimeSpan checkpointInterval)
    {
        (Job, _store, Files) = (claimed, store, files);
        Progress = new(Number, files.ReadEvents(Number - 1)) { EarlierTime = claimed.SolveTime };
        Journal = claimed.Trace is null ? null : new(files.Journal, Number, Progress.Warned);
        Checkpoints = new(files, Number, checkpointInterval, Journal, Abandoned);
        if (claimed.CancelRequested)
            _stop.Cancel();
    }

    /// <summary>The record as it was claimed.</summary>
    public JobRecord Job { get; }

    public int Number => Job.Attempt;

    public JobFiles Files { get; }

    public ProgressLog Progress { get; }

    public JobCheckpoints Checkpoints { get; }

    public JobJournal? Journal { get; }

    /// <summary>Runs while this attempt solves.</summary>
    public Stopwatch Clock { get; } = new();

    /// <summary>Stops the solve, because the job was cancelled or the attempt abandoned.</summary>
    public CancellationToken Stopped => _stop.Token;

    /// <summary>The job is to be left unfinished for its next owner.</summary>
    public CancellationToken Abandoned => _abandon.Token;

    public Task Ended => _ended.Task;

    public void Cancel() => _ = _stop.CancelAsync();

    public void Abandon()
    {
        _ = _abandon.CancelAsync();
        Cancel();
    }

    public void End()
    {
        Progress.Close();
        Journal?.Dispose();
        _ended.SetResult();
    }

    /// <summary>
    /// Writes the progress so far and a further change to the record, and obeys a cancellation that it finds there. If the job has
    /// passed to another owner, it writes nothing, abandons the attempt and returns false.
    /// </summary>
    /// <exception cref="StorageException">The records cannot be reached.</exception>
    public async Task<bool> RecordAsync(Func<JobRecord, JobRecord> change)
    {
        var round = Progress.LastRound;
        var record = await _store.ChangeAsOwnerAsync(Job.Id, Number, job => change(job with
        {
            SolveTime = Job.SolveTime + Clock.Elapsed,
            Crashes = Checkpoints.Count > 0 ? 0 : job.Crashes,
            Rounds = round?.Round ?? job.Rounds,
            Objective = round?.Objective ?? job.Objective,
            Bound = round?.Bound ?? job.Bound,
        }));
        if (record is null)
            Abandon();
        else if (record.CancelRequested)
            Cancel();
        return record is not null;
    }
}
