using StackExchange.Redis;

namespace Lp.Coordinator.Records;

/// <summary>
/// Connects to a cluster's Redis, and checks that it fits. No message quotes the connection string, which may hold a password.
/// </summary>
internal static class RedisConnection
{
    private static readonly (string Name, string Value)[] Required =
        [("appendonly", "yes"), ("appendfsync", "always"), ("maxmemory-policy", "noeviction")];

    /// <exception cref="InputException">The text is no connection string.</exception>
    public static ConfigurationOptions Parse(string text)
    {
        const string Advice = "--redis takes HOST:PORT, and then options such as ',password=SECRET,ssl=true'.";
        try
        {
            var options = ConfigurationOptions.Parse(text);
            if (options.EndPoints.Count == 0 || text.Split(',')[0].Contains("://", StringComparison.Ordinal))
                throw new InputException(Advice);
            options.ReconnectRetryPolicy = new LinearRetry(500);
            return options;
        }
        catch (ArgumentException)
        {
            throw new InputException(Advice);
        }
    }

    /// <summary>Opens the records, and says what in Redis's settings could lose one.</summary>
    /// <exception cref="InputException">The records there belong to another data folder.</exception>
    /// <exception cref="IOException">Redis cannot be reached.</exception>
    public static async Task<(RedisStore Store, string? Warning)> OpenAsync(string text, string folderId)
    {
        var options = Parse(text);
        var place = string.Join(", ", options.EndPoints.Select(EndPointCollection.ToString));
        options.AllowAdmin = true;
        ConnectionMultiplexer? redis = null;
        try
        {
            redis = await ConnectionMultiplexer.ConnectAsync(options);
            var known = await redis.GetDatabase().ScriptEvaluateAsync(
                "redis.call('SETNX', KEYS[1], ARGV[1]) return redis.call('GET', KEYS[1])", ["{lpf}:folder"], [folderId]);
            if ((string?)known != folderId)
            {
                throw new InputException(
                    $"Redis at {place} holds the jobs of another data folder. All coordinators of a cluster need the same --data; "
                    + "give another cluster its own database, as in ',defaultDatabase=1'.");
            }

            var opened = (new RedisStore(redis), await CheckDurabilityAsync(redis.GetDatabase()));
            redis = null;
            return opened;
        }
        catch (Exception error) when (error is RedisException or RedisTimeoutException)
        {
            var cause = error is RedisServerException ? error.Message : "Check that it is running, and the password and TLS options.";
            throw new IOException($"Redis at {place} cannot be used. {cause}", error);
        }
        finally
        {
            redis?.Dispose();
        }
    }

    private static async Task<string?> CheckDurabilityAsync(IDatabase database)
    {
        var wrong = new List<string>();
        foreach (var (name, value) in Required)
        {
            if (await SettingAsync(database, name) is var actual && actual != value)
                wrong.Add($"'{name} {value}' ({(actual is null ? "it does not say" : $"it has '{actual}'")})");
        }

        return wrong.Count == 0 ? null : $"Redis can lose acknowledged jobs unless it has {string.Join(" and ", wrong)}.";
    }

    private static async Task<string?> SettingAsync(IDatabase database, string name)
    {
        try
        {
            return (string?[]?)await database.ExecuteAsync("CONFIG", "GET", name) is [_, var value] ? value : null;
        }
        catch (Exception error) when (error is RedisServerException or RedisCommandException)
        {
            // Hosted services often forbid the question.
            return null;
        }
    }
}
