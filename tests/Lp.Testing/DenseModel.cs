namespace Lp.Testing;

/// <summary>A small random model in plain lists, which a test can edit beside a session.</summary>
public sealed class DenseModel
{
    private const double Infinity = double.PositiveInfinity;

    private readonly Random _random;
    private readonly double _density;

    /// <summary>
    /// Small whole numbers make ties and degenerate vertices common. Most rows hold at a hidden point, so all statuses occur.
    /// </summary>
    public DenseModel(Random random, int maxSize)
    {
        _random = random;
        _density = 0.1 + (0.6 * random.NextDouble());
        Sense = (ObjectiveSense)random.Next(2);
        for (var j = random.Next(maxSize + 1); j > 0; j--)
            Columns.Add(NewColumn());
        for (var i = random.Next(maxSize + 1); i > 0; i--)
            AddRow();
    }

    public ObjectiveSense Sense { get; }

    public List<Column> Columns { get; } = [];

    public List<(double Lower, double Upper)> Rows { get; } = [];

    public double NewEntry() => _random.NextDouble() < _density ? _random.Next(-4, 5) : 0;

    public Column NewColumn()
    {
        var hidden = Rows.Count == 0 ? _random.Next(-2, 4) : 0;
        return new Column([.. Rows.Select(_ => NewEntry())], hidden) { Cost = _random.Next(-5, 6), Bounds = BoundsAround(hidden) };
    }

    public void AddRow()
    {
        foreach (var column in Columns)
            column.Entries.Add(NewEntry());
        Rows.Add(NewRowBounds(Rows.Count));
    }

    /// <summary>Adds what presolve looks for: columns without cost, multiples of columns, and rows that combine others.</summary>
    public DenseModel WithRepeats()
    {
        foreach (var column in Columns.Where(_ => _random.Next(4) == 0).ToList())
        {
            var factor = _random.Next(-2, 3);
            column.Cost *= _random.Next(2);
            var cost = (factor * column.Cost) + _random.Next(-1, 2);
            Columns.Add(new Column([.. column.Entries.Select(entry => factor * entry)], 0) { Cost = cost, Bounds = BoundsAround(0) });
        }

        for (var added = Rows.Count == 0 ? 0 : _random.Next(4); added > 0; added--)
        {
            var (first, second, factor, share) = (_random.Next(Rows.Count), _random.Next(Rows.Count), _random.Next(-2, 3), _random.Next(2));
            foreach (var column in Columns)
                column.Entries.Add((factor * column.Entries[first]) + (share * column.Entries[second]));
            Rows.Add(NewRowBounds(Rows.Count));
        }

        for (var row = 0; row < Rows.Count; row += _random.Next(1, 6))
        {
            var activity = Columns.Sum(column => column.Entries[row] * column.Hidden);
            Rows[row] = (activity, activity);
        }

        return this;
    }

    public (double Lower, double Upper) NewRowBounds(int row) =>
        BoundsAround(Columns.Sum(column => column.Entries[row] * column.Hidden) + (_random.Next(12) == 0 ? _random.Next(-9, 10) : 0));

    public (double Lower, double Upper) BoundsAround(double value) => _random.Next(10) switch
    {
        0 => (-Infinity, Infinity),
        1 => (value, value),
        2 or 3 => (value - _random.Next(3), Infinity),
        4 or 5 => (-Infinity, value + _random.Next(3)),
        _ => (value - _random.Next(3), value + _random.Next(4)),
    };

    public static SparseMatrix Matrix(int rowCount, params IEnumerable<IEnumerable<double>> columns)
    {
        var builder = new SparseMatrixBuilder();
        foreach (var column in columns)
        {
            foreach (var (row, value) in column.Index())
                builder.Add(row, value);
            builder.EndColumn();
        }

        return builder.Build(rowCount);
    }

    public Model ToModel() => new(Matrix(Rows.Count, Columns.Select(column => column.Entries)))
    {
        Sense = Sense,
        ObjectiveConstant = 3,
        Costs = [.. Columns.Select(column => column.Cost)],
        ColumnLower = [.. Columns.Select(column => column.Bounds.Lower)],
        ColumnUpper = [.. Columns.Select(column => column.Bounds.Upper)],
        RowLower = [.. Rows.Select(row => row.Lower)],
        RowUpper = [.. Rows.Select(row => row.Upper)],
    };

    public sealed record Column(List<double> Entries, double Hidden)
    {
        public double Cost { get; set; }

        public (double Lower, double Upper) Bounds { get; set; }
    }
}
