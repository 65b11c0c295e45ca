using Lp.Engine.Rounds;

namespace Lp.Engine.Tests;

/// <summary>Rounds of 120 blocks on two workers, whose times are made up.</summary>
public sealed class BalanceTests
{
    private static readonly int[] Blocks = [.. Enumerable.Range(0, 120)];

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    public async Task A_slow_worker_ends_with_about_its_fair_share(int slowness)
    {
        var (_, longest) = await PlayAsync((worker, _, _) => worker == 0 ? 0.01 * slowness : 0.01);

        Assert.InRange(longest, 0, 1.25 * 1.2 * slowness / (slowness + 1));
    }

    [Fact]
    public async Task Blocks_that_are_heavier_than_they_look_are_spread()
    {
        var (_, longest) = await PlayAsync((_, block, _) => block % 2 == 0 ? 0.09 : 0.01);

        Assert.InRange(longest, 3, 1.25 * 3);
    }

    [Fact]
    public async Task One_slow_round_moves_nothing() =>
        Assert.Equal(0, (await PlayAsync((worker, _, round) => (worker, round) == (0, 7) ? 0.1 : 0.01)).Moves);

    [Fact]
    public async Task Blocks_stay_when_a_cold_start_costs_more_than_has_been_lost() =>
        Assert.Equal(0, (await PlayAsync((worker, _, _) => worker == 0 ? 0.02 : 0.01, coldSeconds: 100)).Moves);

    private static async Task<(int Moves, double Longest)> PlayAsync(Func<int, int, int, double> seconds, double coldSeconds = 0.02)
    {
        await using var fleet = new ScriptedFleet(2);
        Member[] members = [.. fleet.All.Select(worker => new Member(worker))];
        var times = new BlockTimes([.. Blocks.Select(_ => 1.0)]);
        var deal = new BlockDeal(times);
        times.AddCold(Blocks, coldSeconds * Blocks.Length, isLoad: true);
        deal.Adopt(members);

        var (moves, longest) = (0, 0.0);
        for (var round = 0; round < 60; round++)
        {
            Visit[] visits = [.. Blocks.GroupBy(block => deal.OwnerOf(block)!).Select(share =>
                new Visit(share.Key, [.. share], share.Sum(block => seconds(Array.IndexOf(members, share.Key), block, round)), true, []))];
            longest = visits.Max(visit => visit.Seconds);
            if (times.AddRound(visits, _ => 0) is > 0 and var rounds && deal.Balance(members, rounds))
                moves++;
        }

        return (moves, longest);
    }
}
