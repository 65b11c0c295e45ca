using Lp.Coordinator.Jobs;
using Lp.Protocol;
using V1 = Lp.Protocol.V1;

namespace Lp.Service.Tests;

public sealed class MappingTests
{
    [Theory]
    [InlineData(typeof(ObjectiveSense), typeof(V1.ObjectiveSense))]
    [InlineData(typeof(ColumnKind), typeof(V1.ColumnKind))]
    [InlineData(typeof(BasisStatus), typeof(V1.BasisStatus))]
    [InlineData(typeof(SolveStatus), typeof(V1.SolveStatus))]
    [InlineData(typeof(SolveMethod), typeof(V1.SolveMethod))]
    [InlineData(typeof(LagrangianStart), typeof(V1.LagrangianStart))]
    [InlineData(typeof(JournalLevel), typeof(V1.JournalLevel))]
    [InlineData(typeof(RandomPlaceKind), typeof(V1.RandomPlaceKind))]
    [InlineData(typeof(RangingTie), typeof(V1.RangingTie))]
    [InlineData(typeof(Plugins.OptionKind), typeof(V1.OptionKind))]
    public void The_protos_number_their_values_as_the_contracts_do(Type contract, Type wire)
    {
        static IEnumerable<string> Values(Type type) => Enum.GetValues(type).Cast<Enum>().Select(value => $"{value} = {value:D}");
        Assert.Equal(Values(contract), Values(wire));
    }

    [Fact]
    public void Options_keep_the_difference_between_zero_and_absent()
    {
        var set = new SolveOptions
        {
            Method = SolveMethod.Lagrangian,
            LagrangianStart = LagrangianStart.Volume,
            Algorithm = "primal",
            AlgorithmOptions = new Dictionary<string, string> { ["a"] = "b" },
            MasterAlgorithm = "dual",
            MasterAlgorithmOptions = new Dictionary<string, string> { ["c"] = "d" },
            Relax = true,
            Gap = 0,
            TimeLimit = TimeSpan.Zero,
        };

        AssertSame(set, set.ToWire().FromWire());
        AssertSame(new SolveOptions(), new SolveOptions { TimeLimit = TimeSpan.MaxValue }.ToWire().FromWire());
    }

    [Fact]
    public void A_large_result_is_cut_into_small_parts_that_merge_into_it()
    {
        ImmutableArray<double> Numbers(int count) => [.. Enumerable.Range(count, count).Select(k => k / 2.0)];
        var solution = new Solution
        {
            Status = SolveStatus.Optimal,
            Bound = 0,
            Values = Numbers(600_000),
            Activities = Numbers(1),
            Duals = Numbers(2),
            ReducedCosts = Numbers(3),
            Farkas = Numbers(4),
            Ray = Numbers(5),
            Basis = new([.. Enumerable.Repeat(BasisStatus.Basic, 20_000)], [BasisStatus.AtUpper]),
            Transcript = "Pivot 1: x enters.\n",
        };
        var result = new SolveResult { Solution = solution, Method = SolveMethod.DantzigWolfe, Algorithm = "dual", Blocks = 3, Rounds = 0 };
        var facts = new ModelFacts("plan", [.. Enumerable.Range(0, 9000).Select(j => $"{j,500}")], ["row"], TimeSpan.FromSeconds(2));

        var whole = new V1.ResultPart();
        foreach (var part in result.ToPieces(facts))
        {
            Assert.InRange(part.CalculateSize(), 1, 1 << 20);
            whole.MergeFrom(part);
        }

        AssertSame(result, whole.FromWire().Result);
        AssertSame(facts, whole.FromWire().Model);
    }

    [Fact]
    public void A_job_numbers_its_events_after_those_of_its_submission_although_some_were_dropped()
    {
        var submission = new ProgressLog(0, []);
        for (var k = 0; k < ProgressLog.MessagesKept + 10; k++)
            submission.Warned("about the file");
        var log = new ProgressLog(1, submission.After(0));

        log.Noted("solving");

        Assert.Equal("solving", Assert.Single(log.After(submission.After(0)[^1].Sequence)).Note);
    }

    [Fact]
    public async Task A_late_watcher_gets_the_latest_rounds_and_still_the_first_warning()
    {
        var log = new ProgressLog(1, []);
        log.Warned("about the file");
        for (var round = 1; round <= 2 * ProgressLog.RoundsKept; round++)
            log.RoundEnded(new() { Round = round, Bound = 0 });
        log.Close();

        var seen = new Recorder();
        foreach (var item in await log.NextAsync(0, TimeSpan.Zero))
            item.Tell(seen);

        Assert.Equal(["about the file"], seen.Warnings);
        var latest = Enumerable.Range(ProgressLog.RoundsKept + 1, ProgressLog.RoundsKept);
        Assert.Equal(latest.Select(round => new RoundEvent { Round = round, Bound = 0 }), seen.Rounds);
    }
}
