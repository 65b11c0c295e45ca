using System.Text.Json;
using Grpc.Core;
using Lp.Client;
using Lp.Coordinator.Jobs;
using Lp.Coordinator.Storage;

namespace Lp.Service.Tests;

public sealed class JobJournalTests : IDisposable
{
    private static readonly SolveOptions Traced = HeldWorker.Options with { Trace = JournalLevel.Pivots };

    private readonly TempFolder _folder = new();

    private string Data => _folder.PathOf("data");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Through_a_coordinator_the_lines_equal_the_counts()
    {
        await using var cluster = await Cluster.StartAsync();
        (Problem, SolveOptions)[] jobs =
            [(Knapsacks.Generate(400, 5, 2).Problem, Traced), (Knapsacks.Whole(), Traced with { Method = default })];
        foreach (var (problem, options) in jobs)
        {
            var progress = new Recorder();
            AssertComplete((await cluster.Client.SolveAsync(problem, options, progress, Token)).Result, progress, starts: 1);
            Assert.All(progress.Rounds, round => Assert.InRange(round.Workers, 1, 2));
        }

        var plain = await cluster.Client.SubmitAsync(Knapsacks.Whole(), null, null, Token);
        Assert.Equal(StatusCode.FailedPrecondition, (await RefusalAsync(cluster, plain)).StatusCode);
    }

    [Theory]
    [InlineData("checkpoint-*", 1, 2)]
    [InlineData("journal-lines-*", 1, 1)]
    public async Task A_resumed_job_cuts_its_journal_back_to_the_checkpoint_that_it_can_use(string files, int damaged, int starts)
    {
        await using var worker = await HeldWorker.StartAsync();
        string id;
        await using (var first = await Cluster.StartAsync(worker.Settings(Data)))
        {
            id = await first.Client.SubmitAsync(HeldWorker.Case.Problem, Traced, null, Token);
            await worker.Held.Soon();
        }

        var folder = Path.Combine(Data, "jobs", id);
        Directory.GetFiles(folder, files).OrderDescending().Take(damaged).ToList().ForEach(Damage);
        worker.Release();
        await using var cluster = await Cluster.StartAsync(worker.Settings(Data));
        var progress = new Recorder();
        await cluster.Client.GetJournalAsync(id, progress, Token).Soon();

        var result = (await cluster.Client.GetResultAsync(id, Token)).Result;
        HeldWorker.AssertOptimal(result);
        AssertComplete(result, progress, starts);
        Damage(Path.Combine(folder, "journal-lines-000002"));
        Assert.Equal(StatusCode.DataLoss, (await RefusalAsync(cluster, id)).StatusCode);
        await cluster.Client.DeleteAsync(id, Token);
        Assert.False(Directory.Exists(folder));
    }

    [Fact]
    public void A_download_can_go_on_at_any_byte_of_any_attempt()
    {
        var files = new JournalFiles(Directory.CreateDirectory(Data).FullName);
        using JobJournal first = new(files, 1, Assert.Fail), second = new(files, 2, Assert.Fail);
        first.Append("one\n"u8);
        second.ResumeAfter(first.Seal()!);
        first.Append("cut\n"u8);
        first.Seal();
        second.Append("two\n"u8);
        var pieces = second.Seal()!;

        for (var offset = 0; offset <= 8; offset++)
            Assert.Equal("one\ntwo\n"u8[offset..].ToArray(), files.Chunks(pieces, offset).SelectMany(chunk => chunk.ToArray()));
    }

    [Fact]
    public void A_journal_that_cannot_be_stored_is_given_up_with_one_warning()
    {
        var warnings = new List<string>();
        using var journal = new JobJournal(new(_folder.PathOf("absent")), 1, warnings.Add);

        journal.Append("one\n"u8);
        journal.Append("two\n"u8);

        Assert.Null(journal.Seal());
        Assert.Contains("goes on without its journal", Assert.Single(warnings));
    }

    private static void Damage(string path)
    {
        var bytes = File.ReadAllBytes(path);
        bytes[50] ^= 1;
        File.WriteAllBytes(path, bytes);
    }

    private static Task<CoordinatorException> RefusalAsync(Cluster cluster, string id) =>
        Assert.ThrowsAsync<CoordinatorException>(() => cluster.Client.GetJournalAsync(id, new Recorder(), Token));

    private static void AssertComplete(SolveResult result, Recorder progress, int starts)
    {
        List<JsonElement> Lines(string kind) => progress.Journal.FindAll(line => line.GetProperty("kind").ValueEquals(kind));
        Assert.Equal(result.Solution.Iterations, Lines("pivot").Count);
        Assert.Equal(Enumerable.Range(1, result.Rounds ?? 0), Lines("round").Select(line => line.GetProperty("round").GetInt32()));
        Assert.Equal((starts, 1), (Lines("start").Count, Lines("end").Count));
    }
}
