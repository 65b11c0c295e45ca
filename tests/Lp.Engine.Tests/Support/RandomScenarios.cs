namespace Lp.Engine.Tests;

/// <summary>
/// Seeded stochastic programs with every kind of random place. Each scenario's rows are built around a hidden point and often touch it,
/// which makes the programs feasible and degenerate, with incomplete recourse. Some seeds then move rows away from the point, or open
/// the bounds that keep the master and the blocks finite.
/// </summary>
internal sealed class RandomScenarios
{
    private readonly Random _random;
    private readonly bool _whole;

    private RandomScenarios(int seed)
    {
        _random = new Random(seed);
        _whole = Chance(0.6);
    }

    /// <summary>Up to six small scenarios, with every outcome.</summary>
    public static Problem Small(int seed)
    {
        var source = new RandomScenarios(seed);
        return source.Build(source._random.Next(1, 7), source.Pick(0, 0.2, 0.5, 0.9), source.Pick(0, 0, 0, 0.1));
    }

    /// <summary>A feasible and bounded program of a given size.</summary>
    public static Problem Solvable(int seed, int scenarios) => new RandomScenarios(seed).Build(scenarios, open: 0, astray: 0);

    private Problem Build(int count, double open, double astray)
    {
        var (firstRows, firstColumns) = (_random.Next(0, 4), _random.Next(0, 6));
        var (rows, columns) = (firstRows + _random.Next(1, 6), firstColumns + _random.Next(1, 7));
        var cells = (from j in Enumerable.Range(0, columns)
                     from i in Enumerable.Range(0, rows)
                     where i >= firstRows || j < firstColumns
                     select new RandomPlace(RandomPlaceKind.Entry, i, j)).ToArray();
        var core = cells.ToDictionary(cell => cell, _ => Chance(0.6) ? Number(-4, 4) : 0);
        var point = Enumerable.Range(0, columns).Select(_ => Chance(0.4) ? 0 : Number(-3, 5)).ToArray();

        void DrawColumn(Dictionary<RandomPlace, double> numbers, int j)
        {
            numbers[new(RandomPlaceKind.Cost, -1, j)] = Chance(0.2) ? 0 : Number(-9, 9);
            numbers[new(RandomPlaceKind.ColumnLower, -1, j)] = point[j] - Slack(open);
            numbers[new(RandomPlaceKind.ColumnUpper, -1, j)] = point[j] + Slack(open);
        }

        void DrawRow(Dictionary<RandomPlace, double> numbers, int i)
        {
            var activity = cells.Where(cell => cell.Row == i).Sum(cell => numbers[cell] * point[cell.Column]);
            activity += Chance(astray) ? Number(-30, 30) : 0;
            numbers[new(RandomPlaceKind.RowLower, i, -1)] = activity - Slack(0.35);
            numbers[new(RandomPlaceKind.RowUpper, i, -1)] = activity + Slack(0.35);
        }

        Enumerable.Range(0, columns).ToList().ForEach(j => DrawColumn(core, j));
        Enumerable.Range(0, rows).ToList().ForEach(i => DrawRow(core, i));

        var (rowShare, columnShare, entryShare) = (Pick(0, 0.5, 1), Pick(0, 0.5), Pick(0, 0.2));
        var entries = cells.Where(cell => cell.Row >= firstRows && Chance(entryShare)).ToList();
        var randomRows = Enumerable.Range(firstRows, rows - firstRows)
            .Where(i => Chance(rowShare) || entries.Exists(e => e.Row == i)).ToList();
        var randomColumns = Enumerable.Range(firstColumns, columns - firstColumns).Where(_ => Chance(columnShare)).ToList();
        ImmutableArray<RandomPlace> places =
        [
            .. entries,
            .. core.Keys.Where(place => place.Kind != RandomPlaceKind.Entry)
                .Where(place => randomRows.Contains(place.Row) || randomColumns.Contains(place.Column)),
        ];

        var values = new List<double>();
        for (var s = 0; s < count; s++)
        {
            var numbers = new Dictionary<RandomPlace, double>(core);
            entries.ForEach(entry => numbers[entry] = Chance(0.2) ? 0 : Number(-4, 4));
            randomColumns.ForEach(j => DrawColumn(numbers, j));
            randomRows.ForEach(i => DrawRow(numbers, i));
            values.AddRange(places.Select(place => numbers[place]));
        }

        ImmutableArray<double> probabilities =
            [.. Enumerable.Range(0, count).Select(_ => Chance(0.1) ? 0 : _random.Next(1, 9) / (4.0 * count))];
        return Problem.Stochastic(Core(core, rows, columns), new ScenarioSet(firstRows, firstColumns, places, probabilities, [.. values]));
    }

    private Model Core(Dictionary<RandomPlace, double> numbers, int rows, int columns)
    {
        var matrix = new SparseMatrixBuilder();
        for (var j = 0; j < columns; j++)
        {
            for (var i = 0; i < rows; i++)
                matrix.Add(i, numbers.GetValueOrDefault(new(RandomPlaceKind.Entry, i, j)));
            matrix.EndColumn();
        }

        ImmutableArray<double> ByColumn(RandomPlaceKind kind) => [.. Enumerable.Range(0, columns).Select(j => numbers[new(kind, -1, j)])];
        ImmutableArray<double> ByRow(RandomPlaceKind kind) => [.. Enumerable.Range(0, rows).Select(i => numbers[new(kind, i, -1)])];
        return new Model(matrix.Build(rows))
        {
            Sense = Chance(0.4) ? ObjectiveSense.Maximize : ObjectiveSense.Minimize,
            ObjectiveConstant = Chance(0.3) ? Number(-50, 50) : 0,
            Costs = ByColumn(RandomPlaceKind.Cost),
            ColumnLower = ByColumn(RandomPlaceKind.ColumnLower),
            ColumnUpper = ByColumn(RandomPlaceKind.ColumnUpper),
            RowLower = ByRow(RandomPlaceKind.RowLower),
            RowUpper = ByRow(RandomPlaceKind.RowUpper),
        };
    }

    private double Slack(double open) => Chance(open) ? double.PositiveInfinity : Chance(0.25) ? 0 : Number(0, 6);

    private double Number(int least, int most) => _whole ? _random.Next(least, most + 1) : _random.Next(100 * least, 100 * most) / 100.0;

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private double Pick(params double[] choices) => choices[_random.Next(choices.Length)];
}
