using Grpc.Core;
using Lp.Coordinator.Jobs;
using Lp.Coordinator.Records;
using Lp.Coordinator.Storage;
using Microsoft.Data.Sqlite;

namespace Lp.Service.Tests;

public sealed class StorageTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    internal static void FlipLastByte(string path)
    {
        var bytes = File.ReadAllBytes(path);
        bytes[^1] ^= 1;
        File.WriteAllBytes(path, bytes);
    }

    [Fact]
    public void Every_changed_byte_and_every_cut_is_noticed()
    {
        var path = _folder.PathOf("file");
        StoredFormat.Checkpoint.Write(path, content => content.Write("a pool"u8));
        using (var reader = new StreamReader(StoredFormat.Checkpoint.Open(path)))
            Assert.Equal("a pool", reader.ReadToEnd());

        var sound = File.ReadAllBytes(path);
        for (var k = 0; k < sound.Length; k++)
        {
            foreach (var bytes in new[] { sound[..k], [.. sound[..k], (byte)(sound[k] ^ 1), .. sound[(k + 1)..]] })
            {
                File.WriteAllBytes(path, bytes);
                Assert.True(Assert.Throws<StorageException>(() => StoredFormat.Checkpoint.Open(path)).IsPermanent);
            }
        }
    }

    [Fact]
    public void A_later_version_is_refused_by_name()
    {
        var path = _folder.PathOf("file");
        (StoredFormat.Result with { Version = 7 }).Write(path, _ => { });
        _folder.Write("format.json", """{"version":7}""");

        Assert.Contains("format version 7", Assert.Throws<StorageException>(() => StoredFormat.Result.Open(path)).Message);
        Assert.Contains("format version 7", Assert.Throws<StorageException>(() => JobRecord.Parse("""{"version":7}""")).Message);
        Assert.Contains("format version 7", Assert.Throws<InputException>(() => DataFolder.Open(_folder.PathOf(""), false)).Message);
    }

    [Fact]
    public void A_later_database_or_journal_is_refused_by_name()
    {
        var (database, journal) = (_folder.PathOf("jobs.db"), new JournalFiles(_folder.PathOf("")));
        new SqliteStore(database).Dispose();
        journal.Create(1).Dispose();
        const int LastByteOfUserVersion = 63, FirstByteOfVersion = 8;
        var lines = _folder.PathOf("journal-lines-000001");
        foreach (var (path, place) in new[] { (database, LastByteOfUserVersion), (lines, FirstByteOfVersion) })
        {
            using var file = File.OpenWrite(path);
            file.Position = place;
            file.WriteByte(7);
        }

        Assert.Contains("format version 7", Assert.Throws<InputException>(() => new SqliteStore(database)).Message);
        Assert.Contains("format version 7", Assert.Throws<StorageException>(() => journal.Checked([new(1, 0, 0)])).Message);
    }

    [Fact]
    public void The_digest_of_a_submission_does_not_depend_on_the_order_of_its_maps()
    {
        string Digest(params string[] keys) => new JobFiles(_folder.PathOf("")).WriteProblem(Knapsacks.Whole(), new()
        {
            AlgorithmOptions = keys.ToDictionary(key => key, _ => "1"),
            Analysis = new ParametricRequest(ParametricData.Costs, keys.ToDictionary(key => key, _ => 1.0)),
        });

        Assert.Equal(Digest("item0", "item1"), Digest("item1", "item0"));
        Assert.NotEqual(Digest("item0", "item1"), Digest("item0", "item2"));
    }

    [Fact]
    public async Task A_job_that_cannot_be_removed_does_not_keep_the_others_from_expiring()
    {
        using var data = DataFolder.Open(_folder.PathOf("data"), clustered: false);
        var (stuck, other) = (new string('a', 32), new string('b', 32));
        new SqliteStore(data.DatabasePath).Dispose();
        using (var database = new SqliteConnection($"Data Source={data.DatabasePath};Pooling=False"))
        {
            database.Open();
            using var trap = new SqliteCommand(
                $"CREATE TRIGGER stuck BEFORE DELETE ON jobs WHEN old.id = '{stuck}' BEGIN SELECT RAISE(ABORT, 'stuck'); END", database);
            trap.ExecuteNonQuery();
        }

        using var store = new SqliteStore(data.DatabasePath);
        foreach (var id in new[] { stuck, other })
        {
            await store.AddAsync(id, id, new JobRecord { Id = id, RequestId = id, Digest = "" }.ToJson(), maxOpen: 2);
            await store.ChangeAsync(id, job => job with { FinishTime = DateTimeOffset.UnixEpoch });
        }

        var catalog = new JobCatalog(new() { Workers = [] }, store, data, TimeProvider.System);

        await Assert.ThrowsAsync<StorageException>(catalog.SweepAsync);
        Assert.Equal([stuck], (await store.PageAsync(long.MaxValue, 2)).Select(row => row.Id));
    }

    [Fact]
    public void A_full_disk_is_named_and_leaves_the_old_file_and_no_draft()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "This system has no device that is always full.");
        var path = _folder.Write("file", "old");
        using var full = new FileStream("/dev/full", FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

        var error = Assert.Throws<StorageException>(() => StoredFormat.Result.Write(path, _ => full.WriteByte(0)));

        Assert.Equal(StatusCode.ResourceExhausted, error.Code);
        Assert.Contains("disk is full", error.Message);
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.PathOf("")))));
    }

    [Fact]
    public void A_folder_has_one_lone_coordinator_or_one_cluster()
    {
        var (lone, shared) = (_folder.PathOf("lone"), _folder.PathOf("shared"));
        using (DataFolder.Open(lone, clustered: false))
            Assert.Contains("another coordinator", Assert.Throws<InputException>(() => DataFolder.Open(lone, false)).Message);
        Assert.Contains("Leave out --redis", Assert.Throws<InputException>(() => DataFolder.Open(lone, true)).Message);

        using DataFolder first = DataFolder.Open(shared, clustered: true), second = DataFolder.Open(shared, clustered: true);
        Assert.Equal(first.Id, second.Id);
        Assert.Throws<InputException>(() => DataFolder.Open(shared, false));
    }

    [Fact]
    public void Only_an_old_unsettled_submission_counts_as_abandoned()
    {
        using var data = DataFolder.Open(_folder.PathOf("data"), clustered: false);
        var (cut, whole) = (new string('a', 32), new string('b', 32));
        data.Create(cut);
        data.Create(whole);
        data.Settle(whole, recorded: true);

        Assert.Empty(data.Abandoned(DateTimeOffset.UtcNow));
        Assert.Equal([cut], data.Abandoned(DateTimeOffset.UtcNow.AddDays(1)));
    }
}
