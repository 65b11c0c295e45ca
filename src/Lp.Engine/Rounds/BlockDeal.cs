namespace Lp.Engine.Rounds;

/// <summary>
/// Decides which worker has each block. A move costs a warm start, so blocks stay unless they must go or it clearly pays.
/// </summary>
internal sealed class BlockDeal(BlockTimes times)
{
    /// <summary>Blocks are not moved to shorten a round by less than this share.</summary>
    private const double LeastGain = 0.15;

    /// <summary>The windows in a row that must show a gain.</summary>
    private const int LeastWindows = 2;

    private readonly Member?[] _owners = new Member?[times.Effort.Count];
    private (double Seconds, int Windows) _wasted;

    public Member? OwnerOf(int block) => _owners[block];

    public Member LeastLoaded(Member[] members)
    {
        var loads = Loads(members, times.Rates(members));
        return members[Array.IndexOf(loads, loads.Min())];
    }

    /// <summary>Deals the blocks that none of the members has, heaviest first, each to the one that would finish soonest.</summary>
    public void Adopt(Member[] members)
    {
        var (present, rates) = (members.ToHashSet(), times.Rates(members));
        var takers = new Takers(Loads(members, rates), rates, times.Effort);
        foreach (var block in HeaviestFirst().Where(block => _owners[block] is not { } owner || !present.Contains(owner)))
        {
            _owners[block] = members[takers.Next];
            takers.Take(times.Effort[block] * rates[takers.Next]);
        }
    }

    /// <summary>Evens the loads whatever it costs, so that a worker that has joined takes its share.</summary>
    public void Share(Member[] members) => Move(Plan(members).Moves);

    /// <summary>
    /// Evens the loads after a window of rounds, once the time lost to them exceeds the price of the moves. Says if it did.
    /// </summary>
    public bool Balance(Member[] members, int rounds)
    {
        var (moves, before, after) = Plan(members);
        _wasted = before - after > LeastGain * before ? (_wasted.Seconds + (rounds * (before - after)), _wasted.Windows + 1) : default;
        var price = moves.GroupBy(move => move.To, move => times.ColdSeconds(move.Block))
            .Select(taken => taken.Sum()).DefaultIfEmpty().Max();
        if (_wasted.Windows < LeastWindows || _wasted.Seconds < price)
            return false;
        Move(moves);
        return true;
    }

    private void Move(List<(int Block, Member To)> moves)
    {
        foreach (var (block, to) in moves)
            _owners[block] = to;
        _wasted = default;
    }

    /// <summary>Moves from members above the mean load to the least loaded, and the longest load before and after them.</summary>
    private (List<(int Block, Member To)> Moves, double Before, double After) Plan(Member[] members)
    {
        var (rates, places) = (times.Rates(members), Places(members));
        var loads = Loads(members, rates);
        var before = loads.Max();
        var mean = members.Select((member, k) => member.Threads * loads[k]).Sum() / members.Sum(member => member.Threads);
        var (takers, moves) = (new Takers(loads, rates, times.Effort), new List<(int, Member)>());
        foreach (var block in HeaviestFirst())
        {
            // A slow worker cannot be told from heavy blocks, so the block is taken to cost the worse of the two. Then no move overshoots.
            var (from, to) = (places[_owners[block]!], takers.Next);
            var here = times.Effort[block] * rates[from];
            var there = Math.Max(times.Effort[block] * rates[to], here * members[from].Threads / members[to].Threads);
            if (loads[from] - (here / 2) <= Math.Max(mean, loads[to] + there))
                continue;
            loads[from] -= here;
            takers.Take(there);
            moves.Add((block, members[to]));
        }

        return (moves, before, loads.Max());
    }

    private static Dictionary<Member, int> Places(Member[] members) => members.Index().ToDictionary(at => at.Item, at => at.Index);

    private IEnumerable<int> HeaviestFirst() => Enumerable.Range(0, _owners.Length).OrderByDescending(block => times.Effort[block]);

    /// <summary>Each member's expected time for a round.</summary>
    private double[] Loads(Member[] members, double[] rates)
    {
        var (loads, places) = (new double[members.Length], Places(members));
        for (var block = 0; block < _owners.Length; block++)
        {
            if (_owners[block] is { } owner && places.TryGetValue(owner, out var k))
                loads[k] += times.Effort[block] * rates[k];
        }

        return loads;
    }

    /// <summary>The members, in the order in which they would finish if they took one more block of average effort.</summary>
    private sealed class Takers
    {
        private readonly PriorityQueue<int, (double Finish, int Place)> _queue = new();
        private readonly double[] _loads;
        private readonly double[] _steps;

        public Takers(double[] loads, double[] rates, IReadOnlyList<double> effort)
        {
            var average = effort.Sum() / Math.Max(1, effort.Count);
            (_loads, _steps) = (loads, Array.ConvertAll(rates, rate => rate * average));
            for (var k = 0; k < loads.Length; k++)
                Enqueue(k);
        }

        public int Next => _queue.Peek();

        /// <summary>Adds to the load of <see cref="Next"/>.</summary>
        public void Take(double seconds)
        {
            _loads[Next] += seconds;
            Enqueue(_queue.Dequeue());
        }

        private void Enqueue(int k) => _queue.Enqueue(k, (_loads[k] + _steps[k], k));
    }
}
