using System.Text.Encodings.Web;
using System.Text.Json;
using Lp.Coordinator.Records;
using Lp.Testing;
using StackExchange.Redis;

namespace Lp.Service.Tests;

/// <summary>A cluster's keys as the commands that make them, each a JSON array on a line. Any version of Redis can load those.</summary>
internal static class RedisDump
{
    public const string FileName = "redis.jsonl", FolderId = "stored";

    private static readonly JsonSerializerOptions Json = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>What this release puts in Redis for some records.</summary>
    public static async Task<List<string>> OfAsync(IEnumerable<JobRecord> records)
    {
        using var server = await SharedData.RequireRedisAsync();
        using var store = (await RedisConnection.OpenAsync(server.Connection, FolderId)).Store;
        foreach (var record in records)
        {
            await store.AddAsync(record.Id, record.RequestId, record.ToJson(), int.MaxValue);
            await store.ReplaceAsync(record.Id, record.ToJson(), record.ToJson(), record.FinishTime);
        }

        using var redis = await ConnectionMultiplexer.ConnectAsync(server.Connection);
        var database = redis.GetDatabase();
        return [.. redis.GetServers()[0].Keys().Select(key => key.ToString()).Order(StringComparer.Ordinal)
            .SelectMany(key => CommandsOf(database, key)).Select(command => JsonSerializer.Serialize(command, Json))];
    }

    public static async Task LoadAsync(string path, string connection)
    {
        using var redis = await ConnectionMultiplexer.ConnectAsync(connection);
        var commands = File.ReadLines(path).Select(line => JsonSerializer.Deserialize<string[]>(line)!);
        await Task.WhenAll(commands.Select(command => redis.GetDatabase().ExecuteAsync(command[0], [.. command[1..]])));
    }

    private static IEnumerable<string[]> CommandsOf(IDatabase database, string key) => database.KeyType(key) switch
    {
        RedisType.String => [["SET", key, database.StringGet(key).ToString()]],
        RedisType.Hash => database.HashGetAll(key).Select(string[] (entry) => ["HSET", key, entry.Name.ToString(), entry.Value.ToString()]),
        RedisType.SortedSet => database.SortedSetRangeByRankWithScores(key)
            .Select(string[] (entry) => ["ZADD", key, FormattableString.Invariant($"{entry.Score:F0}"), entry.Element.ToString()]),
        var type => throw new NotSupportedException($"The key {key} is a {type}."),
    };
}
