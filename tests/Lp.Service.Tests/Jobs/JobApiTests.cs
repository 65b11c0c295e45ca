using Grpc.Core;
using Grpc.Reflection.V1;
using Lp.Client;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Service.Tests;

public sealed class JobApiTests
{
    [Fact]
    public async Task A_request_id_makes_one_job_even_in_a_full_queue_and_only_an_ended_job_can_be_deleted()
    {
        using var folder = new TempFolder();
        await using var worker = await HeldWorker.StartAsync();
        await using var cluster = await Cluster.StartAsync(worker.Settings(folder.PathOf("data")) with { MaxOpenJobs = 1 });
        var client = cluster.Client;
        Task<string> Submit(string request, SolveOptions options) =>
            client.SubmitAsync(HeldWorker.Case.Problem, options, new() { RequestId = request }, cancellation: Token);
        var id = await Submit("plan", HeldWorker.Options);
        await worker.Held.Soon();

        Assert.Equal(id, await Submit("plan", HeldWorker.Options));
        await AssertRefusedAsync(StatusCode.AlreadyExists, Submit("plan", HeldWorker.Options with { Gap = 0.5 }));
        await AssertRefusedAsync(StatusCode.ResourceExhausted, Submit("other", HeldWorker.Options));
        await AssertRefusedAsync(StatusCode.FailedPrecondition, client.DeleteAsync(id, Token));
        Assert.Equal(JobState.Running, (await client.GetJobAsync(id, Token)).State);

        await client.CancelAsync(id, Token);
        var solution = (await client.GetResultAsync(id, Token)).Result.Solution;
        Assert.Equal(SolveStatus.Cancelled, solution.Status);
        Assert.True(solution.Bound >= HeldWorker.Case.Optimum - 1e-6);

        await client.DeleteAsync(id, Token);
        await AssertRefusedAsync(StatusCode.NotFound, client.GetJobAsync(id, Token));
        await AssertRefusedAsync(StatusCode.NotFound, client.DeleteAsync("..", Token));
        Assert.Empty(Directory.GetFileSystemEntries(folder.PathOf("data/jobs")));
    }

    [Fact]
    public async Task Pages_list_every_job_once_and_a_watch_goes_on_after_a_sequence_number()
    {
        await using var cluster = await Cluster.StartAsync();
        var ids = new List<string>();
        for (var k = 0; k < 5; k++)
            ids.Insert(0, await cluster.Client.SubmitAsync(HeldWorker.Case.Problem, HeldWorker.Options, null, Token));
        using var channel = Connections.Open(cluster.Address);
        var jobs = new V1.JobService.JobServiceClient(channel);

        var first = await jobs.ListJobsAsync(new() { PageSize = 3 }, cancellationToken: Token);
        await cluster.Client.SubmitAsync(Knapsacks.Whole(), null, null, Token);
        var second = await jobs.ListJobsAsync(new() { PageSize = 2, PageToken = first.NextPageToken }, cancellationToken: Token);

        Assert.Equal(ids, first.Jobs.Concat(second.Jobs).Select(job => job.JobId));
        Assert.Empty(second.NextPageToken);
        var error = await Assert.ThrowsAsync<RpcException>(
            () => jobs.ListJobsAsync(new() { PageToken = "x" }, cancellationToken: Token).ResponseAsync);
        Assert.Equal(StatusCode.InvalidArgument, error.StatusCode);

        ValueTask<List<V1.JobEvent>> Watch(long after) =>
            jobs.Watch(new() { JobId = ids[0], AfterSequence = after }, cancellationToken: Token)
                .ResponseStream.ReadAllAsync(Token).ToListAsync(Token);
        var events = await Watch(0);
        Assert.Equal(events[2..], await Watch(events[1].Sequence));
    }

    [Fact]
    public async Task Reflection_describes_the_job_service()
    {
        await using var cluster = await Cluster.StartAsync();
        using var channel = Connections.Open(cluster.Address);
        using var call = new ServerReflection.ServerReflectionClient(channel).ServerReflectionInfo(cancellationToken: Token);

        await call.RequestStream.WriteAsync(new() { ListServices = "" }, Token);
        await call.ResponseStream.MoveNext(Token);

        Assert.Contains("lp.v1.JobService", call.ResponseStream.Current.ListServicesResponse.Service.Select(service => service.Name));
    }

    private static async Task AssertRefusedAsync(StatusCode code, Task call) =>
        Assert.Equal(code, (await Assert.ThrowsAsync<CoordinatorException>(() => call)).StatusCode);
}
