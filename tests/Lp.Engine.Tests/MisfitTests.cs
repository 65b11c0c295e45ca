using Lp.Workers;

namespace Lp.Engine.Tests;

/// <summary>What is wrong with a model that can still be solved is said by name, whatever the method.</summary>
public sealed class MisfitTests(Fleet fleet)
{
    public static TheoryData<SolveMethod> Methods =>
        [SolveMethod.Auto, SolveMethod.Direct, SolveMethod.DantzigWolfe, SolveMethod.Benders, SolveMethod.Lagrangian];

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Crossed_bounds_are_named(SolveMethod method)
    {
        var plants = ModelText.TwoPlants;
        var column = plants.Model with { ColumnLower = [0, 2.5, 0, 0], ColumnUpper = [9, 1, 9, 9] };
        var row = plants.Model with { RowLower = [0, 0, 6, 0], ColumnKinds = [ColumnKind.Integer, default, default, default] };
        var scenarios = Problem.Stochastic(plants.Model, new(0, 1, [new(RandomPlaceKind.ColumnUpper, -1, 3)], [0.5, 0.5], [1, -1]));

        Assert.Equal("The lower bound 2.5 of column 'y' is above its upper bound 1.", await MessageAsync(new(column, plants.Structure)));
        Assert.Equal("The lower bound 6 of row 'b1_hours' is above its upper bound 5.", await MessageAsync(new(row, plants.Structure)));
        Assert.Equal("The lower bound 0 of column 'v' is above its upper bound -1 in scenario 2.", await MessageAsync(scenarios));

        async Task<string?> MessageAsync(Problem problem)
        {
            var solution = (await fleet.SolveAsync(problem, new() { Method = method })).Solution;
            Assert.Equal(SolveStatus.Infeasible, solution.Status);
            return solution.Message;
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Blocks_that_do_not_fit_the_model_are_named_and_the_answer_stands(SolveMethod method)
    {
        const string Link = "Column 'v' is in rows of different blocks, 'b1_hours' and 'b1_market', so it links them.";
        const string Empty = "The block of row 'b1_market' has no column of its own, so it joins the master.";
        var (problem, heard) = (new Problem(ModelText.TwoPlants.Model, new([BlockStructure.Master, 0, 1, 2])), new Recorder());

        var result = await fleet.SolveAsync(problem, new() { Method = method }, observer: heard);

        Assert.Equal(26, result.Solution.Objective!.Value, 1e-4);
        Assert.Equal(
            method == SolveMethod.Direct ? [] : result.Method == SolveMethod.Benders ? [Empty] : [Link, Empty],
            heard.Notes.Where(note => note.Contains("'b1_market'", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(WorkerKind.InProcess)]
    [InlineData(WorkerKind.Grpc)]
    public async Task A_worker_refuses_a_number_that_no_model_may_hold_with_its_place(WorkerKind kind)
    {
        var token = TestContext.Current.CancellationToken;
        (string Place, SessionChange Change)[] changes =
        [
            ("cost of column 2 cannot be NaN", new SessionChange.SetCosts([2], [double.NaN])),
            ("lower bound of row 1 cannot be Infinity", new SessionChange.SetRowBounds([1], [double.PositiveInfinity], [1])),
            ("upper bound of column 4 cannot be NaN", new SessionChange.AddColumns(new(4, [0, 0], [], []), [1], [0], [double.NaN])),
        ];
        await using var worker = await fleet.OpenAsync(kind);
        foreach (var (session, (place, change)) in changes.Index())
        {
            await worker.OpenSessionAsync(session, ModelText.TwoPlants.Model, new("dual", new Dictionary<string, string>()), token);
            var error = await Assert.ThrowsAsync<WorkerException>(() => worker.ResolveAsync(session, [change], token));
            Assert.Contains(place, error.Message);
        }
    }
}
