using Lp.Engine.Checkpoints;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class CheckpointTests(Fleet fleet)
{
    private static readonly Problem Blocks = RandomBlockModel.Solvable(seed: 1, blocks: 40, links: 30);

    private static readonly Problem TwoStages = new PlantedModel(seed: 1, Clue.Degree).Build(12, 0, linkingColumns: 25, size: 12);

    public static TheoryData<SolveMethod> Methods => [SolveMethod.DantzigWolfe, SolveMethod.Lagrangian, SolveMethod.Benders];

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task A_resumed_solve_needs_few_extra_rounds(SolveMethod method)
    {
        var (problem, options, store) = method == SolveMethod.Benders
            ? (TwoStages, new SolveOptions { Method = method, CutGroups = 1 }, new MemoryCheckpoints())
            : (RoundTests.Assignment(agents: 4, jobs: 24), new SolveOptions { Method = method }, new MemoryCheckpoints());
        var unbroken = await fleet.SolveAsync(problem, options, checkpoints: store);
        var late = new MemoryCheckpoints(store.States[store.States.Count * 2 / 3]);
        var resumed = await fleet.SolveAsync(problem, options, checkpoints: late);

        Assert.InRange(unbroken.Rounds!.Value, 9, 1000);
        Assert.InRange(resumed.Rounds!.Value, 0, (unbroken.Rounds.Value * 5 / 4) + 2);
        Proof.Holds(problem.Model, resumed.Solution);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task A_resumed_solve_skips_the_sample(SolveMethod method)
    {
        var problem = method == SolveMethod.Benders
            ? RandomBlockModel.Solvable(seed: 1, blocks: 24, links: 3)
            : RandomBlockModel.Sampled(seed: 1, links: 8);
        async Task<int> UnreportedRoundsAsync(MemoryCheckpoints store)
        {
            var (batches, recorder) = (0, new Recorder());
            var options = new SolveOptions { Method = method };
            await fleet.SolveAsync(problem, options, observer: recorder, checkpoints: store, workerCount: 1, wrap: worker =>
                new WatchedWorker(worker) { BeforePricing = _ => Task.FromResult(++batches) });
            return batches - recorder.Rounds.Count;
        }

        var store = new MemoryCheckpoints();
        Assert.NotEqual(0, await UnreportedRoundsAsync(store));
        Assert.Equal(0, await UnreportedRoundsAsync(new MemoryCheckpoints(store.States[0])));
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task The_method_and_blocks_come_from_the_checkpoint(SolveMethod method)
    {
        var (problem, store) = (new PlantedModel(seed: 2, Clue.Degree).Build(4, 2, 2, size: 10), new MemoryCheckpoints());
        var first = await fleet.SolveAsync(problem, new() { Method = method }, checkpoints: store);

        // Left to itself, auto solves so small a model directly.
        var resumed = await fleet.SolveAsync(new Problem(problem.Model), new(), checkpoints: new MemoryCheckpoints(store.States[0]));

        Assert.Equal((method, first.Blocks), (resumed.Method, resumed.Blocks));
        Proof.Holds(problem.Model, resumed.Solution);
    }

    [Fact]
    public async Task Any_damage_is_noticed()
    {
        var problem = RandomBlockModel.Solvable(seed: 1, blocks: 4, links: 4);
        var (state, print) = ((await StatesAsync(problem))[0], Fingerprint.Of(problem.Model));
        void IsRefused(byte[] bytes) => Assert.Throws<InvalidDataException>(() => CheckpointFormat.Read(new MemoryStream(bytes), print));

        Assert.Equal(1, CheckpointFormat.Read(new MemoryStream(state), print).Progress.Rounds);
        IsRefused([.. state, 0]);
        for (var k = 0; k < state.Length; k++)
        {
            IsRefused(state[..k]);
            IsRefused([.. state[..k], (byte)(state[k] ^ (1 << (k % 8))), .. state[(k + 1)..]]);
        }
    }

    [Theory]
    [InlineData("it is damaged")]
    [InlineData("it has format version 99, and this release reads only version 1")]
    [InlineData("it is for another problem")]
    [InlineData("it is for another method")]
    public async Task An_unusable_checkpoint_gives_way_to_an_earlier_one_or_the_start(string fault)
    {
        var states = await StatesAsync(Blocks);
        var dearer = new Problem(Blocks.Model with { Costs = Blocks.Model.Costs.SetItem(0, 0.125) }, Blocks.Structure);
        byte[] unusable = fault switch
        {
            "it is damaged" => states[^1][..^1],
            "it is for another problem" => (await StatesAsync(dearer))[^1],
            "it is for another method" => (await StatesAsync(Blocks, Fleet.Lagrangian))[^1],
            _ => [.. states[^1][..8], 99, .. states[^1][9..]],
        };

        foreach (var (store, firstRound) in new[] { (new MemoryCheckpoints(states[2], unusable), 4), (new MemoryCheckpoints(unusable), 1) })
        {
            var recorder = new Recorder();
            var result = await fleet.SolveAsync(Blocks, Fleet.Decomposed, observer: recorder, checkpoints: store);

            Assert.Equal([$"A checkpoint was passed over: {fault}."], recorder.Warnings);
            Assert.Equal(firstRound, recorder.Rounds[0].Round);
            Proof.Holds(Blocks.Model, result.Solution);
        }
    }

    [Fact]
    public async Task A_full_disk_is_one_warning_and_the_solve_goes_on()
    {
        var (recorder, store) = (new Recorder(), new MemoryCheckpoints { AfterSave = () => throw new IOException("No space left.") });
        var result = await fleet.SolveAsync(Blocks, Fleet.Decomposed, observer: recorder, checkpoints: store);

        Assert.Equal(["The solve goes on, but its checkpoint could not be saved: No space left."], recorder.Warnings);
        Proof.Holds(Blocks.Model, result.Solution);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task A_solve_cancelled_in_mid_round_can_still_save(SolveMethod method)
    {
        using var stop = new CancellationTokenSource();
        var problem = new PlantedModel(seed: 2, Clue.Degree).Build(4, 2, 2, size: 10);
        var (options, recorder) = (new SolveOptions { Method = method }, new Recorder());
        var store = new MemoryCheckpoints { Due = () => stop.IsCancellationRequested };
        await fleet.SolveAsync(problem, options, observer: recorder, stop: stop, checkpoints: store, wrap: one => new WatchedWorker(one)
        {
            OnChange = _ => (recorder.Rounds.Count >= 2 ? stop : null)?.Cancel(),
        });

        var again = new Recorder();
        var saved = new MemoryCheckpoints(Assert.Single(store.States));
        var resumed = await fleet.SolveAsync(problem, options, observer: again, checkpoints: saved);
        Assert.Equal(recorder.Rounds.Count + 1, again.Rounds[0].Round);
        Proof.Holds(problem.Model, resumed.Solution);
    }

    [Fact]
    public void A_fingerprint_heeds_every_number_but_no_name_order_or_stored_zero()
    {
        static Model With(int[] rows, double[] values) => new(new SparseMatrix(3, [0, rows.Length], [.. rows], [.. values]))
        {
            Costs = [1],
            ColumnLower = [0],
            ColumnUpper = [4],
            RowLower = [0, 0, 0],
            RowUpper = [1, 2, 3],
        };

        var model = With([0, 1], [5, 6]);
        Model[] different =
        [
            model, With([0, 1], [6, 5]), With([0, 2], [5, 6]), model with { Sense = ObjectiveSense.Maximize },
            model with { ObjectiveConstant = 1 }, model with { Costs = [0], ColumnLower = [1] }, model with { RowUpper = [2, 1, 3] },
        ];
        Assert.Equal(Fingerprint.Of(model), Fingerprint.Of(With([1, 2, 0], [6, 0, 5]) with { Name = "other", ColumnLower = [-0.0] }));
        Assert.Distinct(different.Select(one => Fingerprint.Of(one)));
    }

    private async Task<List<byte[]>> StatesAsync(Problem problem, SolveOptions? options = null)
    {
        var store = new MemoryCheckpoints();
        await fleet.SolveAsync(problem, options ?? Fleet.Decomposed, checkpoints: store);
        return store.States;
    }
}
