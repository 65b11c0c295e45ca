using Lp.Client;
using Lp.Coordinator.Storage;
using Lp.Protocol;
using Lp.Testing;
using V1 = Lp.Protocol.V1;

namespace Lp.Service.Tests;

/// <summary>Every release must open the data folders of all earlier ones. So a stored folder is never made again or changed.</summary>
public sealed class StoredFolderTests : IDisposable
{
    private readonly TempFolder _folder = new();

    private string Data => _folder.PathOf("data");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("v1")]
    [InlineData("v1-extra")]
    public async Task A_stored_folder_lists_its_jobs_gives_their_results_and_finishes_the_rest(string name)
    {
        var jobs = StoredJob.AllIn(name);
        StoredJob.CopyFolder(Path.Combine(StoredJob.Root, name, "data"), Data);

        await using var cluster = await Cluster.StartAsync(new() { Workers = [], Data = Data });
        var listed = await cluster.Client.ListJobsAsync(Token).ToListAsync(Token);

        Assert.Equal(jobs.Select(job => (job.Id, job.Name)).Reverse(), listed.Select(job => (job.Id, job.Name)));
        foreach (var job in jobs)
            await EndsAsExpectedAsync(cluster.Client, job);
    }

    private static void AssertRight(StoredJob job, Problem problem, SolveOptions options, SolveResult result)
    {
        var model = (problem.Equivalent?.Build() ?? problem).Model;
        var hasProof = model is { IsLinear: true, HasIntegers: false } && options.KeepScenarioSolutions;
        Assert.Equal((job.Status, options.Analysis is null), (result.Solution.Status, result.Analysis is null));
        if (hasProof && job.Status is not (SolveStatus.Limit or SolveStatus.Cancelled))
            Proof.Holds(result.Generated?.AddTo(model) ?? model, result.Solution);
        if (job.Optimum is { } optimum)
            Assert.Equal(optimum, result.Solution.Objective!.Value, 1e-6 * Math.Max(1, Math.Abs(optimum)));
    }

    /// <summary>What was read gives the stored messages again, so no field was lost.</summary>
    private static void AssertWhole(Stream file, JobResult job)
    {
        static V1.ResultPart Merged(IEnumerable<V1.ResultPart> parts)
        {
            var whole = new V1.ResultPart();
            foreach (var part in parts)
                whole.MergeFrom(part);
            return whole;
        }

        var again = Merged(job.Result.ToPieces(new(job.ModelName, [], [], job.ReadTime) { FileName = job.FileName }));
        again.ColumnNames.Clear();
        again.ColumnNames.Add(job.ColumnNames);
        again.RowNames.Clear();
        again.RowNames.Add(job.RowNames);
        Assert.Equal(Merged(StoredFormat.Result.Messages(file, V1.ResultPart.Parser)), again);
    }

    private static async Task AssertJournalAsync(CoordinatorClient client, JobResult job)
    {
        var progress = new Recorder();
        await client.GetJournalAsync(job.JobId, progress, Token);
        int Lines(string kind) => progress.Journal.Count(line => line.GetProperty("kind").ValueEquals(kind));
        Assert.Equal((job.Result.Solution.Iterations, job.Result.Rounds, 1), (Lines("pivot"), Lines("round"), Lines("end")));
    }

    private static async Task AssertStateIsReusedAsync(CoordinatorClient client, JobResult job)
    {
        var progress = new Recorder();
        var again = await client.SolveAsync(new ChangedJob(job.JobId), new() { Method = job.Result.Method }, progress, Token);
        var optimum = job.Result.Solution.Objective!.Value;
        Assert.Matches("Reusing .*earlier (columns|cuts)", progress.Notes[0]);
        Assert.Equal(optimum, again.Result.Solution.Objective!.Value, 2e-6 * Math.Abs(optimum));
    }

    private async Task EndsAsExpectedAsync(CoordinatorClient client, StoredJob job)
    {
        var files = new JobFiles(Path.Combine(Data, "jobs", job.Id));
        var (problem, options) = ReadWholeProblem(files, job.Id);
        var progress = new Recorder();
        await client.WatchAsync(job.Id, progress, Token).Soon();
        var record = await client.GetJobAsync(job.Id, Token);
        Assert.Equal((job.Name, job.Status), (record.Name, record.Status));
        Assert.Equal(job.State == JobState.Finished, record.Coordinator == FolderDraft.Owner);
        Assert.DoesNotContain(progress.Warnings, warning => warning.Contains("checkpoint", StringComparison.Ordinal));
        if (job.SavedRound > 0)
            Assert.Equal(job.SavedRound + 1, progress.Rounds[0].Round);
        if (job.Status == SolveStatus.Failed)
        {
            await Assert.ThrowsAsync<InputException>(() => client.GetResultAsync(job.Id, Token));
            return;
        }

        var answer = await client.GetResultAsync(job.Id, Token);
        AssertRight(job, problem, options, answer.Result);
        using (var file = files.OpenResult(record.Attempts))
            AssertWhole(file, answer);
        if (options.Trace != JournalLevel.None)
            await AssertJournalAsync(client, answer);
        if (job.State == JobState.Finished && files.StateOf(record.Attempts) is not null)
            await AssertStateIsReusedAsync(client, answer);
    }

    /// <summary>Stored again it has the same bytes, so no field was lost, and its request id still finds it.</summary>
    private (Problem, SolveOptions) ReadWholeProblem(JobFiles files, string id)
    {
        var (problem, options) = files.ReadProblem();
        new JobFiles(_folder.PathOf("")).WriteProblem(problem, options);
        Assert.Equal(File.ReadAllBytes(Path.Combine(Data, "jobs", id, "problem")), File.ReadAllBytes(_folder.PathOf("problem")));
        return (problem, options);
    }
}
