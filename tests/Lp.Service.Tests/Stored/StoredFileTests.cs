using Lp.Client;
using Lp.Coordinator.Records;
using Lp.Formats;
using Lp.Reports.Journals;
using Lp.Testing;

namespace Lp.Service.Tests;

/// <summary>What earlier releases wrote outside a data folder: a cluster's records, and a user's solutions and journals.</summary>
public sealed class StoredFileTests
{
    [Theory]
    [InlineData("v1-extra")]
    public async Task Stored_Redis_keys_give_their_records_and_every_index(string name)
    {
        var jobs = StoredJob.AllIn(name);
        using var redis = await SharedData.RequireRedisAsync(durable: false);
        await RedisDump.LoadAsync(Path.Combine(StoredJob.Root, name, RedisDump.FileName), redis.Connection);
        await Assert.ThrowsAsync<InputException>(() => RedisConnection.OpenAsync(redis.Connection, "another folder"));
        using var store = (await RedisConnection.OpenAsync(redis.Connection, RedisDump.FolderId)).Store;

        var records = (await store.PageAsync(long.MaxValue, 100)).Reverse().Select(row => JobRecord.Parse(row.Text)).ToList();

        Assert.Equal(jobs.Select(job => (job.Id, job.Name)), records.Select(record => (record.Id, record.ToWire().Name)));
        var ids = jobs.ToLookup(job => job.State == JobState.Finished, job => job.Id);
        Assert.Equal(ids[false], await store.UnfinishedAsync());
        Assert.Equal(ids[true].Order(), (await store.ExpiredAsync(DateTimeOffset.UnixEpoch, kept: 0)).Order());

        // A request keeps its job until that is deleted, and a new job comes after all the stored ones.
        var first = records[0];
        Assert.Equal(first.Id, await store.AddAsync("new", first.RequestId, first.ToJson(), maxOpen: 100));
        await store.DeleteAsync(first.Id);
        Assert.Equal("new", await store.AddAsync("new", first.RequestId, first.ToJson(), maxOpen: 100));
        Assert.Equal("new", (await store.PageAsync(long.MaxValue, 1))[0].Id);
    }

    [Theory]
    [InlineData("v1-extra", "solution.json")]
    [InlineData("v1-extra", "solution.csv")]
    [InlineData("v1-extra", "solution.sol")]
    public void A_stored_solution_still_proves_its_optimum_and_has_its_basis(string name, string file)
    {
        var model = ModelFile.Read(PathOf(name, "model.mps"));

        var solution = SolutionFile.Read(PathOf(name, file), model);

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Proof.Holds(model, solution);
        Assert.Equal(model.RowCount, solution.Basis!.Columns.Concat(solution.Basis.Rows).Count(status => status == BasisStatus.Basic));
    }

    [Theory]
    [InlineData("v1-extra")]
    public void A_stored_journal_is_read_to_its_end(string name)
    {
        using var file = File.OpenRead(PathOf(name, "trace.jsonl"));

        var journal = JournalReader.Read(file, "trace.jsonl", Assert.Fail);

        Assert.Equal(("dantzig-wolfe", "optimal"), (journal.Start!.Method, journal.End!.Status));
        Assert.Equal(StoredJob.AllIn(name)[0].Optimum!.Value, journal.End.Objective!.Value, 1e-6);
        Assert.Equal((journal.End.Rounds, journal.End.Iterations), (journal.Rounds.Count, journal.Pivots.Count));
    }

    private static string PathOf(string name, string file) => Path.Combine(StoredJob.Root, name, "files", file);
}
