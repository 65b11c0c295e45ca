using Lp.Coordinator.Records;
using Lp.Testing;

namespace Lp.Service.Tests;

public sealed class RecordStoreTests
{
    private static readonly DateTimeOffset Noon = new(2030, 1, 1, 12, 0, 0, TimeSpan.Zero);

    [Theory]
    [InlineData("sqlite")]
    [InlineData("redis")]
    public async Task Both_stores_keep_the_same_promises(string kind)
    {
        using var folder = new TempFolder();
        using var redis = kind == "redis" ? await SharedData.RequireRedisAsync() : null;
        using IRecordStore store = redis is null
            ? new SqliteStore(folder.PathOf("jobs.db"))
            : (await RedisConnection.OpenAsync(redis.Connection, "folder")).Store;
        Task<string?> Add(string id, string request) =>
            store.AddAsync(id, request, new JobRecord { Id = id, RequestId = request, Digest = "" }.ToJson(), maxOpen: 3);

        // A request has one job, even when the queue is full.
        Assert.Equal<string?>(
            ["a", "b", "c", null, "a"],
            [await Add("a", "1"), await Add("b", "2"), await Add("c", "3"), await Add("d", "4"), await Add("e", "1")]);
        Assert.Equal(["a", "b", "c"], await store.UnfinishedAsync());

        // Every claim gets its own attempt, and only the last may finish the job, once.
        var claims = await Task.WhenAll(
            Enumerable.Range(0, 8).Select(_ => store.ChangeAsync("b", job => job with { Attempt = job.Attempt + 1 })));
        Assert.Equal(Enumerable.Range(1, 8), claims.Select(claim => claim!.Attempt).Order());
        Assert.Null(await store.ChangeAsOwnerAsync("b", 7, job => job with { FinishTime = Noon, Objective = 7 }));
        Assert.Equal(8, (await store.ChangeAsOwnerAsync("b", 8, job => job with { FinishTime = Noon, Objective = 8 }))!.Objective);
        Assert.Equal(8, (await store.ChangeAsOwnerAsync("b", 8, job => job with { Objective = 9 }))!.Objective);

        await store.ChangeAsync("a", job => job with { FinishTime = Noon.AddHours(1) });
        Assert.Equal(["c"], await store.UnfinishedAsync());
        Assert.Empty(await store.ExpiredAsync(Noon.AddHours(-1), kept: 2));
        Assert.Equal(["b"], await store.ExpiredAsync(Noon.AddHours(-1), kept: 1));
        Assert.Equal(["b"], await store.ExpiredAsync(Noon, kept: 2));

        var page = await store.PageAsync(long.MaxValue, 2);
        Assert.Equal(["c", "b"], page.Select(row => row.Id));
        await store.DeleteAsync("b");
        Assert.Equal("f", await Add("f", "2"));
        Assert.Equal(["a"], (await store.PageAsync(page[^1].Number, 2)).Select(row => row.Id));
    }

    [Fact]
    public async Task A_Redis_that_can_lose_jobs_is_reported_and_one_of_another_folder_refused()
    {
        using var redis = await SharedData.RequireRedisAsync(durable: false);

        var (store, warning) = await RedisConnection.OpenAsync(redis.Connection, "one");
        store.Dispose();

        Assert.Equal("Redis can lose acknowledged jobs unless it has 'appendonly yes' (it has 'no').", warning);
        var error = await Assert.ThrowsAsync<InputException>(() => RedisConnection.OpenAsync(redis.Connection, "two"));
        Assert.Contains("another data folder", error.Message);
    }
}
