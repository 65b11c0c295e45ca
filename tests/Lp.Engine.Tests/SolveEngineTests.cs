using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class SolveEngineTests(Fleet fleet)
{
    private static readonly Problem SharedColumn = ModelText.Parse("""
        Minimize
          size + x + y
        Subject To
          b0_need: x + size >= 1
          b1_need: y + size >= 2
        """);

    [Fact]
    public async Task Auto_decomposes_a_model_with_linking_rows_and_says_so()
    {
        var recorder = new Recorder();
        var result = await fleet.SolveAsync(ModelText.TwoPlants, new SolveOptions(), observer: recorder);

        Assert.Equal((SolveMethod.DantzigWolfe, "dual", 2), (result.Method, result.Algorithm, result.Blocks));
        Assert.Equal(["Using Dantzig-Wolfe: 2 blocks, 1 linking row."], recorder.Notes);
    }

    [Fact]
    public async Task Auto_solves_a_small_model_without_a_structure_directly_and_says_why()
    {
        var recorder = new Recorder();
        var result = await fleet.SolveAsync(new Problem(SharedColumn.Model), new SolveOptions(), observer: recorder);

        Assert.Equal((SolveMethod.Direct, null, null), (result.Method, result.Blocks, result.Rounds));
        Assert.Equal(["Solving directly: the model is too small to repay a search for blocks."], recorder.Notes);
        Proof.Holds(SharedColumn.Model, result.Solution);
    }

    [Fact]
    public async Task Dantzig_Wolfe_refuses_a_model_without_blocks()
    {
        var oneRow = ModelText.Parse("Minimize \n x \n Subject To \n need: x + y >= 1").Model;

        await RefusesAsync(new Problem(oneRow), Fleet.Decomposed, "no block structure");
        await RefusesAsync(new Problem(SharedColumn.Model, new BlockStructure([-1, -1])), Fleet.Decomposed, "no blocks");
    }

    [Fact]
    public async Task Integers_are_relaxed_only_on_request()
    {
        var problem = ModelText.Parse("Maximize \n crates \n Subject To \n room: 2 crates <= 3 \n General \n crates");

        await RefusesAsync(problem, new SolveOptions { Algorithm = "dual" }, "such as branch-and-cut, or use --relax");
        Assert.Equal(1, (await fleet.SolveAsync(problem, new SolveOptions())).Solution.Objective);
        Assert.Equal(1.5, (await fleet.SolveAsync(problem, new SolveOptions { Relax = true })).Solution.Objective);
    }

    [Fact]
    public async Task Senseless_options_are_refused()
    {
        await RefusesAsync(ModelText.TwoPlants, new SolveOptions { Gap = -1 }, "gap");
        await RefusesAsync(ModelText.TwoPlants, new SolveOptions { Gap = double.NaN }, "gap");
        await RefusesAsync(ModelText.TwoPlants, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(-1) }, "time limit");
        await RefusesAsync(ModelText.TwoPlants, new SolveOptions { Method = (SolveMethod)99 }, "method");
        await RefusesAsync(ModelText.TwoPlants, new SolveOptions { Trace = (JournalLevel)99 }, "trace level");
        await RefusesAsync(ModelText.TwoPlants, Fleet.Decomposed with { Algorithm = "abacus" }, "abacus");
        await RefusesAsync(ModelText.TwoPlants, Fleet.Direct with { Algorithm = "abacus" }, "abacus");
    }

    [Theory]
    [InlineData(SolveMethod.Direct)]
    [InlineData(SolveMethod.DantzigWolfe)]
    public async Task Crossed_bounds_are_infeasible(SolveMethod method)
    {
        var plants = ModelText.TwoPlants;
        var model = plants.Model with { RowLower = plants.Model.RowLower.SetItem(0, 9) };

        var solution = (await fleet.SolveAsync(new Problem(model, plants.Structure), new SolveOptions { Method = method })).Solution;

        Assert.Equal(SolveStatus.Infeasible, solution.Status);
        Assert.Equal([0.0, 0, 0, 0], solution.Farkas);
    }

    [Theory]
    [InlineData(WorkerKind.InProcess)]
    [InlineData(WorkerKind.Grpc)]
    public async Task An_empty_model_has_its_constant_as_optimum(WorkerKind kind)
    {
        var model = new Model(new SparseMatrixBuilder().Build(0))
        {
            ObjectiveConstant = 7,
            Costs = [],
            ColumnLower = [],
            ColumnUpper = [],
            RowLower = [],
            RowUpper = [],
        };

        var solution = (await fleet.SolveAsync(new Problem(model), new SolveOptions(), kind)).Solution;

        Assert.Equal((SolveStatus.Optimal, 7, 7), (solution.Status, solution.Objective, solution.Bound));
    }

    [Theory]
    [InlineData(SolveMethod.Direct)]
    [InlineData(SolveMethod.DantzigWolfe)]
    public async Task Limits_at_either_extreme_are_statuses_not_exceptions(SolveMethod method)
    {
        async Task<SolveStatus> StatusAsync(TimeSpan? limit, CancellationTokenSource? stop = null) =>
            (await fleet.SolveAsync(ModelText.TwoPlants, new() { Method = method, TimeLimit = limit }, stop: stop)).Solution.Status;
        using var cancelled = new CancellationTokenSource();
        await cancelled.CancelAsync();

        Assert.Equal(SolveStatus.Limit, await StatusAsync(TimeSpan.Zero));
        Assert.Equal(SolveStatus.Optimal, await StatusAsync(TimeSpan.MaxValue));
        Assert.Equal(SolveStatus.Cancelled, await StatusAsync(null, cancelled));
    }

    [Theory]
    [InlineData(SolveMethod.Direct)]
    [InlineData(SolveMethod.DantzigWolfe)]
    public async Task A_wrong_answer_from_a_plugin_is_never_called_optimal(SolveMethod method)
    {
        var result = await fleet.SolveAsync(ModelText.TwoPlants, new() { Method = method }, wrap: worker => new WatchedWorker(worker)
        {
            Tamper = solution => solution with { Values = [.. solution.Values.Select(value => 1.5 * value)] },
        });

        Assert.Equal(SolveStatus.Failed, result.Solution.Status);
        Assert.Contains("primal residual", result.Solution.Message, StringComparison.Ordinal);
    }

    private async Task RefusesAsync(Problem problem, SolveOptions options, string cause)
    {
        var error = await Assert.ThrowsAsync<InputException>(() => fleet.SolveAsync(problem, options));
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }
}
