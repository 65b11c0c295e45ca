using Lp.Engine.Analyses;

namespace Lp.Engine.Tests;

public sealed class ConflictTests(Fleet fleet)
{
    private static readonly SolveOptions Asking = new() { Analysis = new ConflictRequest() };

    [Theory]
    [InlineData(SolveMethod.DantzigWolfe, WorkerKind.Grpc)]
    [InlineData(SolveMethod.Lagrangian, WorkerKind.InProcess)]
    [InlineData(SolveMethod.Benders, WorkerKind.InProcess)]
    public async Task A_decomposition_gives_a_conflict_and_the_least_change_of_a_direct_solve(SolveMethod method, WorkerKind kind)
    {
        var conflicts = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var problem = method == SolveMethod.Benders ? RandomScenarios.Small(seed) : RandomBlockModel.Small(seed);
            var options = Asking with { Method = method, KeepScenarioSolutions = seed % 2 == 0 };
            var conflict = (ConflictResult)(await fleet.SolveAsync(problem, options, kind)).Analysis!;
            var direct = await fleet.SolveAsync(problem.Equivalent?.Build() ?? problem, Asking with { Method = SolveMethod.Direct });

            Assert.Equal(direct.Solution.Status == SolveStatus.Infeasible, conflict.IsIrreducible);
            if (conflict.Members.IsEmpty)
                continue;
            conflicts++;
            Assert.Equal(((ConflictResult)direct.Analysis!).LeastChange!.Total, conflict.LeastChange!.Total, 1e-6);
            Assert.Equal(SolveStatus.Infeasible, (await fleet.SolveAsync(new Problem(conflict.Model!), Fleet.Direct)).Solution.Status);
        }

        Assert.NotEqual(0, conflicts);
    }

    [Fact]
    public async Task A_wrong_claim_does_not_pass_the_check()
    {
        var problem = ModelText.Parse("Minimize\n x\nSubject To\n b0_most: 2 x + 2 y <= 4\n b1_least: x + y >= 3");
        var result = await fleet.SolveAsync(problem, Asking with { Method = SolveMethod.Direct });
        var (conflict, model) = ((ConflictResult)result.Analysis!, problem.Model);
        ConflictResult? Checked(ConflictResult claim) => (ConflictResult?)ConflictCheck.Verify(model, new(result.Solution, claim)).Result;
        var (first, change) = (conflict.Members[0], conflict.LeastChange!);
        var (move, tighter) = (change.Moves.Single(), first with { Bound = first.Bound with { Value = 0 } });

        Assert.Equal(1, Checked(conflict)!.LeastChange!.Total, 1e-9);
        Assert.Null(Checked(conflict with { Members = [first] }));
        Assert.Null(Checked(conflict with { Members = conflict.Members.SetItem(0, tighter) }));
        Assert.Null(Checked(conflict with { LeastChange = change with { Moves = [move with { To = 2.5 }] } })!.LeastChange);
        Assert.Null(Checked(conflict with { LeastChange = change with { Moves = [move with { To = 1 }] } })!.LeastChange);
    }
}
