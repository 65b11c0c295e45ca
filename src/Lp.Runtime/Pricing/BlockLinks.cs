using Lp.Workers;

namespace Lp.Runtime;

/// <summary>
/// A block's costs c and its entries L in the linking rows. It turns prices y into the block's costs <c>w c - L'y</c>, and a point x
/// into the master's column <c>(c'x, Lx)</c>. The work depends on the block's size, never on the number of linking rows.
/// </summary>
internal sealed class BlockLinks
{
    /// <summary>A sum this small against its terms is rounding error, and as an entry would only spoil the master's scaling.</summary>
    private const double Cancellation = 1e-14;

    private static long _lastSerial;

    private readonly ImmutableArray<double> _costs;
    private readonly SparseMatrix _linking;

    /// <summary>The columns that have linking entries: the only ones whose costs move with the prices.</summary>
    private readonly int[] _linkedColumns;

    /// <summary>The linking rows that the block meets, in ascending order.</summary>
    private readonly int[] _rows;

    /// <summary>For each entry of L, the place of its row in <see cref="_rows"/>.</summary>
    private readonly int[] _places;

    /// <summary>The costs that the session now has, and their weight w.</summary>
    private readonly double[] _priced;
    private double _weight = 1;

    public BlockLinks(PricingBlock block)
    {
        (_costs, _linking) = (block.Model.Costs, block.Linking);
        if (_linking.ColumnCount != _costs.Length)
            throw new WorkerException($"Block {block.Id} has {_costs.Length} columns, but linking entries for {_linking.ColumnCount}.");

        _priced = _costs.AsSpan().ToArray();
        var scratch = PricingScratch.Get(Math.Max(_costs.Length, _linking.NonzeroCount)).Indices;
        var count = 0;
        for (var j = 0; j < _costs.Length; j++)
        {
            if (_linking.Starts[j + 1] > _linking.Starts[j])
                scratch[count++] = j;
        }

        _linkedColumns = scratch.AsSpan(0, count).ToArray();
        _rows = SortedDistinct(_linking.Rows.AsSpan(), scratch);
        _places = new int[_linking.NonzeroCount];
        for (var k = 0; k < _places.Length; k++)
            _places[k] = Array.BinarySearch(_rows, _linking.Rows[k]);
    }

    public int LinkingRowCount => _linking.RowCount;

    public int ScratchSize => Math.Max(_costs.Length, _rows.Length);

    /// <summary>Lists in the scratch the columns whose costs change, with the new costs, and returns their number.</summary>
    public int Reprice(ReadOnlySpan<double> prices, double weight, PricingScratch scratch)
    {
        var starts = _linking.Starts.AsSpan();
        var rows = _linking.Rows.AsSpan();
        var entries = _linking.Values.AsSpan();
        var costs = _costs.AsSpan();
        var (linked, priced, columns, changed) = (_linkedColumns, _priced, scratch.Indices, scratch.Values);
        var all = weight != _weight;
        var candidates = all ? costs.Length : linked.Length;
        _weight = weight;

        var count = 0;
        for (var c = 0; c < candidates; c++)
        {
            var j = all ? c : linked[c];
            var cost = weight * costs[j];
            for (int k = starts[j], end = starts[j + 1]; k < end; k++)
                cost -= entries[k] * prices[rows[k]];
            if (cost == priced[j])
                continue;
            columns[count] = j;
            changed[count++] = priced[j] = cost;
        }

        return count;
    }

    /// <summary>The master's column for a point or ray. It is <paramref name="previous"/> itself if x has not changed.</summary>
    public BlockColumn ToColumn(ReadOnlySpan<double> x, BlockColumn? previous, PricingScratch scratch)
    {
        var (indices, values) = (scratch.Indices, scratch.Values);
        var count = 0;
        for (var j = 0; j < x.Length; j++)
        {
            // Written always and kept only when nonzero, since a branch here would be unpredictable.
            (indices[count], values[count]) = (j, x[j]);
            count += x[j] != 0 ? 1 : 0;
        }

        if (previous is not null
            && indices.AsSpan(0, count).SequenceEqual(previous.Point.Indices)
            && values.AsSpan(0, count).SequenceEqual(previous.Point.Values))
        {
            return previous;
        }

        var point = scratch.ToVector(count);
        var cost = 0.0;
        for (var p = 0; p < count; p++)
            cost += _costs[indices[p]] * values[p];
        return new BlockColumn(cost, Activity(point, scratch), point) { Serial = Interlocked.Increment(ref _lastSerial) };
    }

    private static int[] SortedDistinct(ReadOnlySpan<int> items, int[] scratch)
    {
        items.CopyTo(scratch);
        Array.Sort(scratch, 0, items.Length);
        var count = 0;
        for (var k = 0; k < items.Length; k++)
        {
            if (count == 0 || scratch[k] != scratch[count - 1])
                scratch[count++] = scratch[k];
        }

        return scratch.AsSpan(0, count).ToArray();
    }

    private SparseVector Activity(SparseVector point, PricingScratch scratch)
    {
        var starts = _linking.Starts.AsSpan();
        var entries = _linking.Values.AsSpan();
        var sums = scratch.Sums.AsSpan(0, _rows.Length);
        var magnitudes = scratch.Magnitudes.AsSpan(0, _rows.Length);
        sums.Clear();
        magnitudes.Clear();
        for (var p = 0; p < point.Indices.Length; p++)
        {
            var (j, value) = (point.Indices[p], point.Values[p]);
            for (int k = starts[j], end = starts[j + 1]; k < end; k++)
            {
                var term = entries[k] * value;
                sums[_places[k]] += term;
                magnitudes[_places[k]] += Math.Abs(term);
            }
        }

        var count = 0;
        for (var place = 0; place < sums.Length; place++)
        {
            if (Math.Abs(sums[place]) <= Cancellation * magnitudes[place])
                continue;
            scratch.Indices[count] = _rows[place];
            scratch.Values[count++] = sums[place];
        }

        return scratch.ToVector(count);
    }
}
