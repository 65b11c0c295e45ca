namespace Lp.Coordinator.Records;

/// <summary>Reads and changes whole records, in any store.</summary>
internal static class RecordChanges
{
    public static async Task<JobRecord?> FindAsync(this IRecordStore store, string id) =>
        await store.ReadAsync(id) is { } text ? JobRecord.Parse(text) : null;

    /// <summary>
    /// Changes an unfinished job's record, and starts over if somebody else was quicker. A finished one never changes again.
    /// </summary>
    /// <returns>The record as it then is, or null if there is none.</returns>
    public static async Task<JobRecord?> ChangeAsync(this IRecordStore store, string id, Func<JobRecord, JobRecord> change)
    {
        while (await store.ReadAsync(id) is { } text)
        {
            var old = JobRecord.Parse(text);
            var changed = old.IsFinished ? old : change(old);
            if (changed == old || await store.ReplaceAsync(id, text, changed.ToJson(), changed.FinishTime))
                return changed;
        }

        return null;
    }

    /// <summary>Changes a record as the owner of an attempt. Returns null, and changes nothing, if the job has passed to another.</summary>
    public static async Task<JobRecord?> ChangeAsOwnerAsync(
        this IRecordStore store, string id, int attempt, Func<JobRecord, JobRecord> change)
    {
        var record = await store.ChangeAsync(id, job => job.Attempt == attempt ? change(job) : job);
        return record?.Attempt == attempt ? record : null;
    }
}
