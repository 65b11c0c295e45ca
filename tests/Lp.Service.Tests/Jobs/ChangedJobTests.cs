using Grpc.Core;
using Lp.Client;
using Lp.Formats;
using Lp.Testing;

namespace Lp.Service.Tests;

public sealed class ChangedJobTests
{
    [Fact]
    public async Task A_changed_job_reuses_what_holds_and_outlives_the_job_that_it_came_from()
    {
        await using var cluster = await Cluster.StartAsync(new() { Workers = [] });
        var (client, blocks) = (cluster.Client, Knapsacks.Generate(4, 8, 3).Problem);
        var bakery = ProblemFile.Read(new ProblemFiles(Path.Combine(SharedData.RepositoryRoot, "examples", "bakery.cor")));
        (Problem, SolveMethod, string)[] cases =
            [(blocks, SolveMethod.Direct, "basis"), (blocks, SolveMethod.DantzigWolfe, "columns"), (bakery, SolveMethod.Benders, "cuts")];
        foreach (var (problem, method, reused) in cases)
        {
            var changes = new ModelChanges().SetCost(problem.Model.ColumnName(0), 1.5 * problem.Model.Costs[0]);
            var first = (await client.SolveAsync(problem, new() { Method = method }, cancellation: Token)).JobId;
            var unknown = new ChangedJob(first) { Changes = new ModelChanges().SetCost("nowhere", 1) };
            await Assert.ThrowsAsync<InputException>(() => client.SubmitAsync(unknown, cancellation: Token));

            var changed = new ChangedJob(first) { Changes = changes };
            var second = await client.SubmitAsync(changed, new() { Trace = JournalLevel.Rounds }, cancellation: Token);
            await client.DeleteAsync(first, Token);
            var recorder = new Recorder();
            await client.WatchAsync(second, recorder, Token);
            await client.GetJournalAsync(second, recorder, Token);

            var warm = (await client.GetResultAsync(second, Token)).Result;
            var cold = (await client.SolveAsync(changes.ApplyTo(problem), new() { Method = method }, cancellation: Token)).Result;
            Assert.Equal((SolveStatus.Optimal, method), (warm.Solution.Status, warm.Method));
            Assert.Equal(cold.Solution.Objective!.Value, warm.Solution.Objective!.Value, 1e-6 * Math.Abs(cold.Solution.Objective.Value));
            Assert.Matches($"Reusing .*earlier {reused}", recorder.Notes[0]);
            Assert.Empty(recorder.Warnings);
            Assert.True(warm.Rounds is null ? warm.Solution.Iterations < cold.Solution.Iterations : warm.Rounds <= cold.Rounds);
            var gone = await Assert.ThrowsAsync<CoordinatorException>(() => client.SubmitAsync(changed, cancellation: Token));
            Assert.Equal(StatusCode.NotFound, gone.StatusCode);
        }
    }
}
