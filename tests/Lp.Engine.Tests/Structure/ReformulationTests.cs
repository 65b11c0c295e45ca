using Lp.Engine.Structure;
using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class ReformulationTests(Fleet fleet)
{
    private static readonly int Seeds = SeedCount.Or(1500) / 3;

    public static TheoryData<SolveMethod> Methods => [SolveMethod.DantzigWolfe, SolveMethod.Benders, SolveMethod.Lagrangian];

    [Theory]
    [InlineData(SolveMethod.DantzigWolfe)]
    [InlineData(SolveMethod.Benders)]
    public async Task A_reformulation_has_one_kind_of_link_and_its_proofs_hold_on_the_original(SolveMethod method)
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            var problem = Entangled(seed);
            var given = new BlockShape(problem.Model, new BlockLayout(problem.Model, problem.Structure!));
            var form = Reformulation.For(method, problem.Model, given);
            var shape = new BlockShape(form.Model, form.Layout);
            Assert.Equal(0, method == SolveMethod.Benders ? shape.LinkingRows : shape.LinkingColumns);

            var answer = (await fleet.SolveAsync(new Problem(form.Model), Fleet.Direct)).Solution;
            await AssertAgreesAsync(problem.Model, Verification.SolutionCheck.Verify(problem.Model, form.Restore(answer)), seed);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Each_method_agrees_with_a_direct_solve_whatever_links_the_blocks(SolveMethod method)
    {
        var outcomes = new HashSet<SolveStatus>();
        for (var seed = 0; seed < Seeds; seed++)
        {
            var problem = Entangled(seed);
            var kind = seed % 10 == 0 ? WorkerKind.Grpc : WorkerKind.InProcess;
            var result = await fleet.SolveAsync(problem, new() { Method = method }, kind);
            Assert.Equal(method, result.Method);
            await AssertAgreesAsync(problem.Model, result.Solution, seed);
            outcomes.Add(result.Solution.Status);
        }

        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], outcomes.Order());
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Each_method_finds_its_own_blocks(SolveMethod method)
    {
        foreach (var (rows, columns) in new[] { (0, 0), (3, 0), (0, 3), (2, 2) })
        {
            var (model, recorder) = (new PlantedModel(1, Clue.Degree).Build(5, rows, columns).Model, new Recorder());
            var result = await fleet.SolveAsync(new Problem(model), new() { Method = method }, observer: recorder);

            Assert.Equal((method, 5), (result.Method, result.Blocks));
            Assert.StartsWith("Found 5 blocks", recorder.Notes[0], StringComparison.Ordinal);
            await AssertAgreesAsync(model, result.Solution, seed: 1);
        }
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Each_method_solves_a_stochastic_program(SolveMethod method)
    {
        // Stock costs 1 now and 3 later, and demand is 2, 4 or 9. It pays to hold 4, for 4 + 0.25 * 3 * 5.
        var core = ModelText.Parse("Minimize\n stock + 3 late\nSubject To\n room: stock <= 8\n demand: stock + late >= 0").Model;
        var scenarios = new ScenarioSet(1, 1, [new RandomPlace(RandomPlaceKind.RowLower, 1, -1)], [0.5, 0.25, 0.25], [2, 4, 9]);
        var problem = Problem.Stochastic(core, scenarios);

        var result = await fleet.SolveAsync(problem, new() { Method = method });

        Assert.Equal((method, 3), (result.Method, result.Blocks));
        Assert.Equal(7.75, result.Solution.Objective!.Value, 1e-5);
        Proof.Holds(problem.Equivalent!.Build().Model, result.Solution);
    }

    /// <summary>A model with linking rows, some or all of which are put into blocks, so that columns link the blocks too.</summary>
    private static Problem Entangled(int seed)
    {
        var (problem, random) = (RandomBlockModel.Small(seed), new Random(seed));
        var blocks = problem.Structure!.BlockOfRow
            .Select(block => block == BlockStructure.Master && random.Next(2) < seed % 3
                ? random.Next(problem.Structure.BlockCount)
                : block);
        return new Problem(problem.Model, new BlockStructure([.. blocks]));
    }

    private async Task AssertAgreesAsync(Model model, Solution answer, int seed)
    {
        var direct = (await fleet.SolveAsync(new Problem(model), Fleet.Direct)).Solution;
        Agreement.Holds(model, direct, answer, seed);
    }
}
