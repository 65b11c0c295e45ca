namespace Lp.Engine.Tests;

/// <summary>
/// Small seeded models with integer blocks: some identical, some mixed or continuous, with general integers and integer columns in the
/// master. The rows are built around a hidden point, which in some models is fractional, so that those may be infeasible.
/// </summary>
internal sealed class RandomIntegerBlocks
{
    private readonly Random _random;
    private readonly List<Column> _columns = [];
    private readonly List<(int Block, double Lower, double Upper)> _rows = [];
    private readonly bool _hasWholeCosts;

    private RandomIntegerBlocks(int seed) => (_random, _hasWholeCosts) = (new Random(seed), seed % 3 != 0);

    public static Problem Small(int seed) => new RandomIntegerBlocks(seed).Build(seed);

    private Problem Build(int seed)
    {
        var links = _random.Next(1, 5);
        _rows.AddRange(Enumerable.Repeat((BlockStructure.Master, 0.0, 0.0), links));
        var blocks = 0;
        for (var classes = _random.Next(1, 4); classes > 0 || blocks < 2; classes--)
            blocks = AddClass(blocks, copies: _random.Next(1, 5), links);
        for (var own = _random.Next(3); own > 0; own--)
            _columns.Add(NewColumn(links));
        if (seed % 11 == 0)
            _columns.Add(new(_random.Next(-2, 2), 0, double.PositiveInfinity, (ColumnKind)_random.Next(2), 0, []));
        if (seed % 7 == 0)
            _columns.Add(NewColumn(_rows.Count) with { Lower = 0, Upper = 2, Hidden = 0 });

        for (var i = 0; i < links; i++)
        {
            var activity = _columns.Sum(column => column.Entries.GetValueOrDefault(i) * column.Hidden);
            var (lower, upper) = Around(activity + (seed % 5 == 0 ? 0.5 : 0));

            // Several dense equations make a market-split problem, which no search of this kind ends soon.
            _rows[i] = (BlockStructure.Master, i >= 2 && lower == upper ? double.NegativeInfinity : lower, upper);
        }

        var matrix = new SparseMatrixBuilder();
        foreach (var column in _columns)
        {
            matrix.Add([.. column.Entries.Keys], [.. column.Entries.Values]);
            matrix.EndColumn();
        }

        var model = new Model(matrix.Build(_rows.Count))
        {
            Sense = (ObjectiveSense)(seed % 2),
            ObjectiveConstant = _random.Next(4) / 4.0,
            Costs = [.. _columns.Select(column => column.Cost)],
            ColumnLower = [.. _columns.Select(column => column.Lower)],
            ColumnUpper = [.. _columns.Select(column => column.Upper)],
            ColumnKinds = [.. _columns.Select(column => column.Kind)],
            RowLower = [.. _rows.Select(row => row.Lower)],
            RowUpper = [.. _rows.Select(row => row.Upper)],
        };
        return new Problem(model, new BlockStructure([.. _rows.Select(row => row.Block)]));
    }

    private int AddClass(int firstBlock, int copies, int links)
    {
        Column[] columns = [.. Enumerable.Range(0, _random.Next(1, 5)).Select(_ => NewColumn(links))];
        if (firstBlock == 0)
            columns[0] = columns[0] with { Kind = ColumnKind.Integer };
        else if (_random.Next(8) == 0)
            columns[0] = columns[0] with { Kind = ColumnKind.Continuous, Upper = double.PositiveInfinity };
        double[] NewRow() => Array.ConvertAll(columns, _ => (double)_random.Next(-2, 6));
        double[][] rows = [.. Enumerable.Range(0, _random.Next(1, 3)).Select(_ => NewRow())];
        rows[0] = Array.ConvertAll(rows[0], entry => entry == 0 ? 1 : entry);
        var sides = Array.ConvertAll(rows, row => Around(row.Zip(columns, (entry, column) => entry * column.Hidden).Sum()));
        for (var block = firstBlock; block < firstBlock + copies; block++)
        {
            foreach (var (j, column) in columns.Index())
            {
                var own = rows.Select((row, i) => KeyValuePair.Create(_rows.Count + i, row[j]));
                _columns.Add(column with { Entries = new(column.Entries.Concat(own)) });
            }

            _rows.AddRange(sides.Select(side => (block, side.Lower, side.Upper)));
        }

        return firstBlock + copies;
    }

    private Column NewColumn(int rows)
    {
        var lower = _random.Next(4) == 0 ? -1 : 0;
        var upper = lower + _random.Next(1, 5);
        return new Column(
            _random.Next(-9, 10) + (_hasWholeCosts ? 0 : _random.Next(8) / 8.0),
            lower,
            upper,
            _random.Next(5) == 0 ? ColumnKind.Continuous : ColumnKind.Integer,
            _random.Next(lower, upper + 1),
            Enumerable.Range(0, rows).Where(_ => _random.Next(3) > 0).ToDictionary(i => i, _ => (double)_random.Next(-3, 6)));
    }

    private (double Lower, double Upper) Around(double activity) => _random.Next(5) switch
    {
        0 => (activity, activity),
        1 => (activity - _random.Next(4), activity + _random.Next(4)),
        2 => (activity - _random.Next(6), double.PositiveInfinity),
        _ => (double.NegativeInfinity, activity + _random.Next(6)),
    };

    private sealed record Column(double Cost, double Lower, double Upper, ColumnKind Kind, double Hidden, Dictionary<int, double> Entries);
}
