using Lp.Client;
using Lp.Coordinator.Storage;
using Lp.Testing;

namespace Lp.Service.Tests;

/// <summary>Every release must open the data folders of all earlier ones. So a stored folder is never made again or changed.</summary>
public sealed class StoredFolderTests
{
    [Theory]
    [InlineData("v1")]
    public async Task A_stored_folder_lists_its_jobs_gives_their_results_and_finishes_the_rest(string version)
    {
        using var folder = new TempFolder();
        var (stored, data) = (Path.Combine(StoredJob.Root, version), folder.PathOf("data"));
        StoredJob[] jobs = [.. File.ReadLines(Path.Combine(stored, StoredJob.Table)).Skip(1).Select(StoredJob.Parse)];
        StoredJob.CopyFolder(Path.Combine(stored, "data"), data);

        await using var cluster = await Cluster.StartAsync(new() { Workers = [], Data = data });
        var listed = await cluster.Client.ListJobsAsync(Token).ToListAsync(Token);

        Assert.Equal(jobs.Select(job => (job.Id, job.Name)).Reverse(), listed.Select(job => (job.Id, job.Name)));
        foreach (var job in jobs)
            await EndsAsExpectedAsync(cluster.Client, job, new JobFiles(Path.Combine(data, "jobs", job.Id)).ReadProblem().Problem);
    }

    private static async Task EndsAsExpectedAsync(CoordinatorClient client, StoredJob job, Problem problem)
    {
        var progress = new Recorder();
        await client.WatchAsync(job.Id, progress, Token).Soon();
        var record = await client.GetJobAsync(job.Id, Token);
        Assert.Equal((job.Name, job.Status), (record.Name, record.Status));
        Assert.Equal(job.State == JobState.Finished, record.Coordinator == StoredFolderMaker.Owner);
        if (job.Status == SolveStatus.Failed)
        {
            await Assert.ThrowsAsync<InputException>(() => client.GetResultAsync(job.Id, Token));
            return;
        }

        var solution = (await client.GetResultAsync(job.Id, Token)).Result.Solution;
        Assert.Equal(job.Status, solution.Status);
        if (job.Status is not (SolveStatus.Limit or SolveStatus.Cancelled))
            Proof.Holds((problem.Equivalent?.Build() ?? problem).Model, solution);
        if (job.Optimum is { } optimum)
            Assert.Equal(optimum, solution.Objective!.Value, 1e-6 * Math.Max(1, Math.Abs(optimum)));
        if (job.SavedRound > 0)
        {
            Assert.Empty(progress.Warnings.FindAll(warning => warning.Contains("checkpoint", StringComparison.Ordinal)));
            Assert.Equal(job.SavedRound + 1, progress.Rounds[0].Round);
        }
    }
}
