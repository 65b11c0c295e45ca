using Grpc.Core;
using Lp.Coordinator.Storage;
using StackExchange.Redis;

namespace Lp.Coordinator.Records;

/// <summary>A cluster's records. Each change is one script, which Redis runs and logs as a whole.</summary>
internal sealed class RedisStore(IConnectionMultiplexer redis) : IRecordStore
{
    private const string Names = "local records, requests, requestOf, all, open, finished, counter = unpack(KEYS)\n";

    private static readonly RedisKey Records = "{lpf}:records";
    private static readonly RedisKey Requests = "{lpf}:requests";
    private static readonly RedisKey Open = "{lpf}:open";
    private static readonly RedisKey[] Keys = [Records, Requests, "{lpf}:request-of", "{lpf}:all", Open, "{lpf}:finished", "{lpf}:counter"];

    public async Task<string?> AddAsync(string id, string requestId, string text, int maxOpen) => (string?)await RunAsync(
        """
        local id, request = ARGV[1], ARGV[2]
        local known = redis.call('HGET', requests, request)
        if known then return known end
        if redis.call('ZCARD', open) >= tonumber(ARGV[4]) then return false end
        local number = redis.call('INCR', counter)
        redis.call('HSET', records, id, ARGV[3])
        redis.call('HSET', requests, request, id)
        redis.call('HSET', requestOf, id, request)
        redis.call('ZADD', all, number, id)
        redis.call('ZADD', open, number, id)
        return id
        """,
        id, requestId, text, maxOpen);

    public async Task<string?> ReadAsync(string id) => await CallAsync(database => database.HashGetAsync(Records, id));

    public async Task<string?> JobOfRequestAsync(string requestId) =>
        await CallAsync(database => database.HashGetAsync(Requests, requestId));

    public async Task<bool> ReplaceAsync(string id, string expected, string text, DateTimeOffset? finishTime) => (bool)await RunAsync(
        """
        local id = ARGV[1]
        if redis.call('HGET', records, id) ~= ARGV[2] then return 0 end
        redis.call('HSET', records, id, ARGV[3])
        if ARGV[4] ~= '' then
            redis.call('ZREM', open, id)
            redis.call('ZADD', finished, ARGV[4], id)
        end
        return 1
        """,
        id, expected, text, finishTime is { } time ? time.ToUnixTimeMilliseconds() : RedisValue.EmptyString);

    public Task DeleteAsync(string id) => RunAsync(
        """
        local id = ARGV[1]
        local request = redis.call('HGET', requestOf, id)
        if request then redis.call('HDEL', requests, request) end
        for _, hash in ipairs({records, requestOf}) do redis.call('HDEL', hash, id) end
        for _, set in ipairs({all, open, finished}) do redis.call('ZREM', set, id) end
        """,
        id);

    public async Task<IReadOnlyList<(long Number, string Id, string Text)>> PageAsync(long before, int count)
    {
        var page = (RedisResult[])(await RunAsync(
            """
            local page = {}
            local ids = redis.call('ZREVRANGEBYSCORE', all, '(' .. ARGV[1], '-inf', 'WITHSCORES', 'LIMIT', 0, ARGV[2])
            for k = 1, #ids, 2 do page[#page + 1] = {ids[k + 1], ids[k], redis.call('HGET', records, ids[k])} end
            return page
            """,
            before, count))!;
        return [.. page.Select(row => ((long)row[0], row[1].ToString(), row[2].ToString()))];
    }

    public async Task<IReadOnlyList<string>> UnfinishedAsync() =>
        [.. (await CallAsync(database => database.SortedSetRangeByRankAsync(Open))).Select(id => id.ToString())];

    public async Task<IReadOnlyList<string>> ExpiredAsync(DateTimeOffset finishedBy, int kept) => (string[])(await RunAsync(
        """
        local count = math.max(redis.call('ZCOUNT', finished, '-inf', ARGV[1]), redis.call('ZCARD', finished) - tonumber(ARGV[2]))
        if count == 0 then return {} end
        return redis.call('ZRANGE', finished, 0, count - 1)
        """,
        finishedBy.ToUnixTimeMilliseconds(), kept))!;

    public void Dispose() => redis.Dispose();

    private Task<RedisResult> RunAsync(string script, params RedisValue[] values) =>
        CallAsync(database => database.ScriptEvaluateAsync(Names + script, Keys, values, CommandFlags.NoScriptCache));

    private async Task<T> CallAsync<T>(Func<IDatabase, Task<T>> call)
    {
        try
        {
            return await call(redis.GetDatabase());
        }
        catch (RedisServerException error)
        {
            // MISCONF is how Redis says that it cannot write its own disk.
            var isFull = error.Message.Contains("OOM", StringComparison.Ordinal)
                || error.Message.Contains("MISCONF", StringComparison.Ordinal);
            throw new StorageException(
                isFull ? StatusCode.ResourceExhausted : StatusCode.Unavailable, $"Redis refuses the job records: {error.Message}", error);
        }
        catch (Exception error) when (error is RedisException or RedisTimeoutException or ObjectDisposedException)
        {
            throw new StorageException(StatusCode.Unavailable, "Redis, which holds the job records, cannot be reached.", error);
        }
    }
}
