namespace Lp.Engine.Rounds;

/// <summary>
/// What blocks cost. Each worker's calls are timed, which takes in its speed, its other jobs and the network. The time is shared among
/// its blocks by their effort: size times pivots. Rounds are pooled into windows, since one alone is mostly noise.
/// </summary>
internal sealed class BlockTimes(IReadOnlyList<double> sizes)
{
    private const double WindowSeconds = 0.25;
    private const int WindowRounds = 2;

    private readonly double[] _effort = [.. sizes];
    private readonly double[] _windowEffort = new double[sizes.Count];
    private readonly double[] _coldSeconds = new double[sizes.Count];
    private readonly Dictionary<Member, (double Seconds, double Effort)> _window = [];
    private Dictionary<Member, double> _rates = [];
    private (double Seconds, int Rounds) _pooled;

    /// <summary>Each block's effort in a round of the last window, or its size before there was one.</summary>
    public IReadOnlyList<double> Effort => _effort;

    /// <summary>What it last took to load a block and solve it from nothing, which is the price of moving it.</summary>
    public double ColdSeconds(int block) => _coldSeconds[block];

    /// <summary>
    /// Each member's seconds for a unit of effort. One that has not been timed is taken to be average, thread for thread.
    /// </summary>
    public double[] Rates(Member[] members)
    {
        var usual = _rates.Count == 0 ? 1 : _rates.Average(timed => timed.Value * timed.Key.Threads);
        return Array.ConvertAll(members, member => _rates.GetValueOrDefault(member, usual / member.Threads));
    }

    /// <summary>Notes the time that blocks took to load, or then took to solve for the first time.</summary>
    public void AddCold(int[] blocks, double seconds, bool isLoad)
    {
        var size = blocks.Sum(block => sizes[block]);
        foreach (var block in blocks)
            _coldSeconds[block] = (isLoad ? 0 : _coldSeconds[block]) + (seconds * sizes[block] / size);
    }

    /// <summary>
    /// Notes a round in which every block was warm. Returns the rounds in the window if this one ends it, and otherwise zero.
    /// </summary>
    public int AddRound(Visit[] visits, Func<int, double> pivots)
    {
        // A member's ordinary and isolated calls overlap.
        foreach (var ofMember in visits.GroupBy(visit => visit.Member))
        {
            var (seconds, effort) = _window.GetValueOrDefault(ofMember.Key);
            foreach (var visit in ofMember)
            {
                foreach (var block in visit.Blocks)
                {
                    var spent = sizes[block] * (1 + pivots(block));
                    _windowEffort[block] += spent;
                    effort += spent;
                }
            }

            _window[ofMember.Key] = (seconds + ofMember.Max(visit => visit.Seconds), effort);
        }

        _pooled = (_pooled.Seconds + visits.Max(visit => visit.Seconds), _pooled.Rounds + 1);
        return _pooled is { Seconds: >= WindowSeconds, Rounds: >= WindowRounds } ? CloseWindow() : 0;
    }

    private int CloseWindow()
    {
        // A member that had no blocks drops out, so that one slow spell does not keep it idle for good.
        var rounds = _pooled.Rounds;
        _rates = _window.Where(timed => timed.Value is { Seconds: > 0, Effort: > 0 })
            .ToDictionary(timed => timed.Key, timed => timed.Value.Seconds / timed.Value.Effort);
        for (var block = 0; block < _effort.Length; block++)
            (_effort[block], _windowEffort[block]) = (_windowEffort[block] / rounds, 0);
        _window.Clear();
        _pooled = default;
        return rounds;
    }
}

/// <summary>One worker's part in a round: the blocks that it was asked about, and how that went.</summary>
/// <param name="Member">The worker.</param>
/// <param name="Blocks">The blocks.</param>
/// <param name="Seconds">The time from the first call to the last answer.</param>
/// <param name="IsWarm">Whether every block had been solved there before.</param>
/// <param name="Unanswered">The blocks that a loss left without an answer.</param>
internal readonly record struct Visit(Member Member, int[] Blocks, double Seconds, bool IsWarm, int[] Unanswered);
