using Grpc.Core;
using Lp.Coordinator.Storage;
using Microsoft.Data.Sqlite;

namespace Lp.Coordinator.Records;

/// <summary>A lone coordinator's records, in one SQLite file. The data folder's lock makes this its only connection.</summary>
internal sealed class SqliteStore : IRecordStore
{
    private const int Version = 1;

    // With exclusive locking the log needs no shared memory, which network file systems lack.
    // On macOS a sync reaches the disk itself only with fullfsync.
    private const string Settings =
        "PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON;";

    private const string Schema = """
        BEGIN;
        CREATE TABLE jobs (
            number INTEGER PRIMARY KEY AUTOINCREMENT,
            id TEXT NOT NULL UNIQUE,
            request_id TEXT NOT NULL UNIQUE,
            finish_time INTEGER,
            record TEXT NOT NULL);
        CREATE INDEX jobs_by_finish_time ON jobs (finish_time);
        PRAGMA user_version = 1;
        COMMIT;
        """;

    private readonly SqliteConnection _connection;

    // Calls block while SQLite syncs, so they queue for one thread.
    private readonly ConcurrentExclusiveSchedulerPair _queue = new();

    /// <exception cref="InputException">The file is no database of jobs, or is of a later version.</exception>
    public SqliteStore(string path)
    {
        _connection = new(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString());
        try
        {
            _connection.Open();
            Execute(Settings);
            var version = Query("PRAGMA user_version", row => row.GetInt64(0))[0];
            if (version > Version)
                throw StorageException.TooNew("database", version, Version);
            if (version == 0)
                Execute(Schema);
        }
        catch (Exception error) when (error is SqliteException or StorageException)
        {
            _connection.Dispose();
            throw new InputException(path, null, $"the job records cannot be opened. {error.Message}");
        }
    }

    public Task<string?> AddAsync(string id, string requestId, string text, int maxOpen) => RunAsync(() =>
    {
        Execute(
            """
            INSERT INTO jobs (id, request_id, record) SELECT $0, $1, $2
            WHERE (SELECT count(*) FROM jobs WHERE finish_time IS NULL) < $3 ON CONFLICT (request_id) DO NOTHING
            """,
            id, requestId, text, maxOpen);
        return JobOfRequest(requestId);
    });

    public Task<string?> ReadAsync(string id) => RunAsync(() => Texts("SELECT record FROM jobs WHERE id = $0", id).SingleOrDefault());

    public Task<string?> JobOfRequestAsync(string requestId) => RunAsync(() => JobOfRequest(requestId));

    public Task<bool> ReplaceAsync(string id, string expected, string text, DateTimeOffset? finishTime) => RunAsync(() => Execute(
        "UPDATE jobs SET record = $2, finish_time = $3 WHERE id = $0 AND record = $1",
        id, expected, text, finishTime?.ToUnixTimeMilliseconds()) == 1);

    public Task DeleteAsync(string id) => RunAsync(() => Execute("DELETE FROM jobs WHERE id = $0", id));

    public Task<IReadOnlyList<(long Number, string Id, string Text)>> PageAsync(long before, int count) =>
        RunAsync<IReadOnlyList<(long, string, string)>>(() => Query(
            "SELECT number, id, record FROM jobs WHERE number < $0 ORDER BY number DESC LIMIT $1",
            row => (row.GetInt64(0), row.GetString(1), row.GetString(2)),
            before, count));

    public Task<IReadOnlyList<string>> UnfinishedAsync() =>
        RunAsync<IReadOnlyList<string>>(() => Texts("SELECT id FROM jobs WHERE finish_time IS NULL ORDER BY number"));

    public Task<IReadOnlyList<string>> ExpiredAsync(DateTimeOffset finishedBy, int kept) => RunAsync<IReadOnlyList<string>>(() => Texts(
        """
        SELECT id FROM jobs WHERE finish_time <= $0 UNION
        SELECT * FROM (SELECT id FROM jobs WHERE finish_time IS NOT NULL ORDER BY finish_time DESC, number DESC LIMIT -1 OFFSET $1)
        """,
        finishedBy.ToUnixTimeMilliseconds(), kept));

    public void Dispose()
    {
        _queue.Complete();
        _queue.Completion.Wait();
        _connection.Dispose();
    }

    private async Task<T> RunAsync<T>(Func<T> step)
    {
        const int Corrupt = 11, Full = 13;
        try
        {
            return await Task.Factory.StartNew(
                step, CancellationToken.None, TaskCreationOptions.RunContinuationsAsynchronously, _queue.ExclusiveScheduler);
        }
        catch (SqliteException error)
        {
            throw error.SqliteErrorCode switch
            {
                Full => StorageException.DiskFull("job record", error),
                Corrupt => StorageException.Damaged("database of jobs", "SQLite finds it malformed"),
                _ => new StorageException(StatusCode.Unavailable, $"The job records cannot be used. {error.Message}", error),
            };
        }
        catch (TaskSchedulerException error)
        {
            throw new StorageException(StatusCode.Unavailable, Protocol.Errors.ShuttingDown, error);
        }
    }

    private string? JobOfRequest(string requestId) => Texts("SELECT id FROM jobs WHERE request_id = $0", requestId).SingleOrDefault();

    private List<string> Texts(string sql, params object?[] values) => Query(sql, row => row.GetString(0), values);

    private List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        using var command = Command(sql, values);
        using var reader = command.ExecuteReader();
        var rows = new List<T>();
        while (reader.Read())
            rows.Add(read(reader));
        return rows;
    }

    private int Execute(string sql, params object?[] values)
    {
        using var command = Command(sql, values);
        return command.ExecuteNonQuery();
    }

    private SqliteCommand Command(string sql, object?[] values)
    {
        var command = new SqliteCommand(sql, _connection);
        for (var k = 0; k < values.Length; k++)
            command.Parameters.AddWithValue($"${k}", values[k] ?? DBNull.Value);
        return command;
    }
}
