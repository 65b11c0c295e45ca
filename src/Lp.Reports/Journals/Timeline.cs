namespace Lp.Reports.Journals;

/// <summary>What a call to a worker was for. A direct solve counts as a master.</summary>
internal enum Work
{
    Blocks,
    Master,
    Load,
}

/// <summary>A call that ended with its worker lost, or with an error.</summary>
internal sealed record Failure(string Worker, double Time, string Outcome, double? Round);

/// <summary>When each worker was busy, in a fixed number of slices of time whose width doubles as the solve grows longer.</summary>
internal sealed class Timeline
{
    public const int Slices = 512;

    private const int MostLanes = 64;
    private const int MostFailures = 50;

    public SortedDictionary<string, Lane> Lanes { get; } = new(StringComparer.Ordinal);

    /// <summary>The first failures.</summary>
    public List<Failure> Failures { get; } = [];

    public long FailureCount { get; private set; }

    /// <summary>The calls to workers beyond those that have a lane.</summary>
    public long CallsLeftOut { get; private set; }

    public double SliceSeconds { get; private set; } = 1e-6;

    public void Add(Failure failure)
    {
        if (++FailureCount <= MostFailures)
            Failures.Add(failure);
    }

    public void Add(string worker, Work work, double start, double end)
    {
        if (!Lanes.TryGetValue(worker, out var lane))
        {
            if (Lanes.Count == MostLanes)
            {
                CallsLeftOut++;
                return;
            }

            Lanes[worker] = lane = new Lane();
        }

        for (; end >= Slices * SliceSeconds; SliceSeconds *= 2)
        {
            foreach (var other in Lanes.Values)
                other.Halve();
        }

        lane.Add(work, start, Math.Max(start, end), SliceSeconds);
    }

    /// <summary>One worker. Time in which several of its calls ran counts once, for the call that ended first.</summary>
    internal sealed class Lane
    {
        private const int RememberedSpells = 256;

        private readonly double[][] _busy = [new double[Slices], new double[Slices], new double[Slices]];
        private readonly List<(double Start, double End)> _spells = [];

        public double BusySeconds => _busy.Sum(slices => slices.Sum());

        public double SecondsOf(Work work) => _busy[(int)work].Sum();

        public double SecondsOf(Work work, int slice) => _busy[(int)work][slice];

        /// <summary>Calls come in the order of their ends, so only the latest spells of work can overlap a new one.</summary>
        public void Add(Work work, double start, double end, double width)
        {
            var (joined, free) = ((Start: start, End: end), end);
            for (; _spells is [.., var last] && last.End >= start; _spells.RemoveAt(_spells.Count - 1))
            {
                Fill(_busy[(int)work], last.End, free, width);
                (joined, free) = ((Math.Min(joined.Start, last.Start), Math.Max(joined.End, last.End)), Math.Min(free, last.Start));
            }

            Fill(_busy[(int)work], start, free, width);
            _spells.Add(joined);
            if (_spells.Count > RememberedSpells)
                _spells.RemoveAt(0);
        }

        public void Halve()
        {
            foreach (var slices in _busy)
            {
                for (var k = 0; k < Slices; k++)
                    slices[k] = k < Slices / 2 ? slices[2 * k] + slices[(2 * k) + 1] : 0;
            }
        }

        private static void Fill(double[] slices, double start, double end, double width)
        {
            for (var k = (int)(start / width); start < end && k < Slices && k * width < end; k++)
                slices[k] += Math.Min(end, (k + 1) * width) - Math.Max(start, k * width);
        }
    }
}
