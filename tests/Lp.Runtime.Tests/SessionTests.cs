using Lp.Common;
using Lp.Workers;

namespace Lp.Runtime.Tests;

public sealed class SessionTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly Model Start = Given.Model("""
        Maximize
         profit: 3 x + 2 y + 10
        Subject To
         a: x + y <= 4
         b: x <= 3
        End
        """);

    [Theory]
    [InlineData("dual")]
    [InlineData("scripted")]
    public async Task Every_change_reaches_a_warm_session_and_an_adapted_one(string algorithm)
    {
        (SessionChange Change, double Optimum)[] steps =
        [
            (new SessionChange.SetCosts([1], [4]), 26),
            (new SessionChange.SetColumnBounds([1], [0], [2]), 24),
            (new SessionChange.SetRowBounds([0], [-Infinity], [6]), 27),
            (new SessionChange.AddColumns(Given.Columns([2, 0]), [2], [0], [Infinity]), 28),
            (new SessionChange.AddRows(Given.Columns([1, 1, 0]), [-Infinity], [3]), 24),
            (new SessionChange.RemoveColumns([1]), 22),
            (new SessionChange.RemoveRows([1, 2]), 28),
        ];
        using var runtime = algorithm == "dual" ? new WorkerRuntime(Given.BuiltIn, 1) : Given.PlainDual().Start();
        await using var job = runtime.OpenJob();
        await job.OpenSessionAsync(7, Start, Given.Algorithm(algorithm), Given.Token);

        foreach (var (change, optimum) in steps)
            Assert.Equal(optimum, (await job.ResolveAsync(7, [change], Given.Token)).Objective!.Value, 1e-9);
    }

    [Fact]
    public void An_adapted_session_sets_clears_and_creates_coefficients()
    {
        using var session = new RestartingSession(Given.PlainDual(), Start, Scripted.Choice.Options, isWarm: false);

        // a: 2 x + y <= 4, b: y <= 3.
        session.SetEntries([0, 1, 1], [0, 0, 1], [2, 0, 1]);

        Assert.Equal(SolveStatus.Optimal, session.Solve(default));
        Assert.Equal(17.5, session.Objective, 1e-9);
    }

    [Fact]
    public void An_adapted_session_keeps_its_integer_columns_through_changes_of_the_matrix()
    {
        Model? solved = null;
        var plugin = new Scripted((model, _) =>
        {
            solved = model;
            return new Solution { Status = SolveStatus.Limit };
        });
        var start = Start with { ColumnKinds = [ColumnKind.Continuous, ColumnKind.Integer] };
        using var session = new RestartingSession(plugin, start, Scripted.Choice.Options, isWarm: false);

        session.AddRows(Given.Columns([1, 1]), [0], [3]);
        session.AddColumns(Given.Columns([1, 0, 0]), [1], [0], [1]);
        session.SetEntries([0], [0], [2]);
        session.RemoveRows([1]);
        session.RemoveColumns([0]);
        session.Solve(default);

        Assert.Equal([ColumnKind.Integer, ColumnKind.Continuous], solved!.ColumnKinds.ToArray());
    }

    [Fact]
    public async Task A_job_does_not_see_anothers_sessions()
    {
        using var runtime = new WorkerRuntime(Given.BuiltIn, 1);
        await using IWorker first = runtime.OpenJob(), second = runtime.OpenJob();
        await first.OpenSessionAsync(0, Start, Given.Algorithm("dual"), Given.Token);

        await Assert.ThrowsAsync<WorkerException>(() => second.ResolveAsync(0, [], Given.Token));
    }
}
