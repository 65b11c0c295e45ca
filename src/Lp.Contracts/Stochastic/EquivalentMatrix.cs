using System.Runtime.InteropServices;

namespace Lp;

/// <summary>
/// Writes out the matrix of a deterministic equivalent: the core's pattern, with the random entries, once for each scenario.
/// </summary>
internal sealed class EquivalentMatrix
{
    private const int Fixed = -1;

    private readonly ScenarioSet _scenarios;
    private readonly int _scenarioRows;
    private readonly List<Entry>[] _columns;

    public EquivalentMatrix(SparseMatrix core, ScenarioSet scenarios)
    {
        (_scenarios, _scenarioRows) = (scenarios, core.RowCount - scenarios.FirstStageRows);
        _columns = new List<Entry>[core.ColumnCount];
        var random = scenarios.Places.Where(place => place.Kind == RandomPlaceKind.Entry).ToHashSet();
        for (var j = 0; j < core.ColumnCount; j++)
        {
            _columns[j] = [];
            for (var k = core.Starts[j]; k < core.Starts[j + 1]; k++)
            {
                if (!random.Contains(new RandomPlace(RandomPlaceKind.Entry, core.Rows[k], j)))
                    _columns[j].Add(new Entry(core.Rows[k], core.Values[k], Fixed));
            }
        }

        for (var k = 0; k < scenarios.Places.Length; k++)
        {
            if (scenarios.Places[k] is { Kind: RandomPlaceKind.Entry } place)
                _columns[place.Column].Add(new Entry(place.Row, 0, k));
        }

        NonzeroCount = _columns.Sum(column => column.Sum(entry => entry.Row < scenarios.FirstStageRows ? 1L : scenarios.Count));
    }

    /// <summary>The number of entries, counting every random one as not zero.</summary>
    public long NonzeroCount { get; }

    public SparseMatrix Build()
    {
        var (firstRows, firstColumns) = (_scenarios.FirstStageRows, _scenarios.FirstStageColumns);
        var starts = new int[firstColumns + ((_columns.Length - firstColumns) * _scenarios.Count) + 1];
        var (rows, values) = (new int[NonzeroCount], new double[NonzeroCount]);
        var (count, finished) = (0, 0);
        for (var j = 0; j < firstColumns; j++)
        {
            for (var s = 0; s < _scenarios.Count; s++)
                Copy(j, s);
            starts[++finished] = count;
        }

        for (var s = 0; s < _scenarios.Count; s++)
        {
            for (var j = firstColumns; j < _columns.Length; j++)
            {
                Copy(j, s);
                starts[++finished] = count;
            }
        }

        Array.Resize(ref rows, count);
        Array.Resize(ref values, count);
        return new SparseMatrix(
            firstRows + (_scenarioRows * _scenarios.Count),
            ImmutableCollectionsMarshal.AsImmutableArray(starts),
            ImmutableCollectionsMarshal.AsImmutableArray(rows),
            ImmutableCollectionsMarshal.AsImmutableArray(values));

        void Copy(int column, int scenario)
        {
            foreach (var entry in _columns[column])
            {
                var value = entry.Place == Fixed ? entry.Value : _scenarios.ValuesOf(scenario)[entry.Place];
                if (value != 0 && (scenario == 0 || entry.Row >= firstRows))
                    (rows[count], values[count++]) = (entry.Row + (scenario * _scenarioRows), value);
            }
        }
    }

    private readonly record struct Entry(int Row, double Value, int Place);
}
