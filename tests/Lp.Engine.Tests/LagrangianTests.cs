using Lp.Testing;
using Lp.Workers;

namespace Lp.Engine.Tests;

public sealed class LagrangianTests(Fleet fleet)
{
    private static readonly Problem Large = RandomBlockModel.Solvable(seed: 1, blocks: 40, links: 30);

    [Fact]
    public async Task The_master_gains_rows_and_holds_each_multiplier_to_its_sign()
    {
        var problem = ModelText.Parse("""
            Minimize
              x + 4 y - 2 z
            Subject To
              least: x + y >= 5
              most: x + z <= 4
              exactly: y - z = 1
              b0_limit: x <= 3
              b1_limit: y + z <= 9
            """);
        var changes = new List<SessionChange>();

        var result = await fleet.SolveAsync(problem, Fleet.Lagrangian, wrap: w => new WatchedWorker(w) { OnChange = changes.Add });

        Assert.Equal(9, result.Solution.Objective!.Value, 1e-5);
        Assert.Contains(changes, change => change is SessionChange.AddRows);
        Assert.DoesNotContain(changes, change => change is SessionChange.AddColumns);
        var boxes = changes.OfType<SessionChange.SetColumnBounds>().ToList();
        Assert.All(boxes, box => Assert.True(box.Lower[0] >= 0 && box.Upper[1] <= 0));
        Assert.True(boxes[0].Lower[2] < 0 && boxes[0].Upper[2] > 0);
    }

    [Theory]
    [InlineData(LagrangianStart.Subgradient)]
    [InlineData(LagrangianStart.Volume)]
    public async Task A_start_raises_the_bound_before_there_is_a_master(LagrangianStart start)
    {
        var recorder = new Recorder();
        var result = await fleet.SolveAsync(Large, Fleet.Lagrangian with { LagrangianStart = start }, observer: recorder);

        var bounds = recorder.Rounds.TakeWhile(round => round.Added == 0).Select(round => round.Bound!.Value).ToList();
        var optimum = result.Solution.Objective!.Value;
        Assert.True(Math.Abs(optimum - bounds[^1]) < Math.Abs(optimum - bounds[0]) / 2);
        Proof.Holds(Large.Model, result.Solution);
    }

    [Fact]
    public async Task A_start_without_a_subgradient_says_so()
    {
        var problem = ModelText.Parse("Maximize \n x \n Subject To \n share: y <= 6 \n b0_follow: x - y <= 0");
        var recorder = new Recorder();

        var options = Fleet.Lagrangian with { LagrangianStart = LagrangianStart.Volume };
        var result = await fleet.SolveAsync(problem, options, observer: recorder);

        Assert.Equal(6, result.Solution.Objective!.Value, 1e-5);
        Assert.Contains(recorder.Notes, note => note.Contains("no subgradient", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(SolveMethod.Auto, LagrangianStart.Volume)]
    [InlineData(SolveMethod.Direct, LagrangianStart.Volume)]
    [InlineData(SolveMethod.DantzigWolfe, LagrangianStart.Subgradient)]
    [InlineData(SolveMethod.Lagrangian, (LagrangianStart)9)]
    public async Task A_start_that_cannot_run_is_refused(SolveMethod method, LagrangianStart start)
    {
        var options = new SolveOptions { Method = method, LagrangianStart = start };

        var error = await Assert.ThrowsAsync<InputException>(() => fleet.SolveAsync(ModelText.TwoPlants, options));

        Assert.Contains("Lagrangian", error.Message, StringComparison.Ordinal);
    }
}
