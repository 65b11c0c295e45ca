namespace Lp.Engine.Tests;

/// <summary>
/// Seeded models whose blocks share rows. Rows are built around a hidden point and often touch it, which makes the models
/// feasible and degenerate. Some seeds then move rows away from the point, or open the bounds that keep blocks finite.
/// </summary>
internal sealed class RandomBlockModel
{
    private const double Infinity = double.PositiveInfinity;

    private readonly Random _random;
    private readonly bool _whole;

    private RandomBlockModel(int seed)
    {
        _random = new Random(seed);
        _whole = Chance(0.6);
    }

    /// <summary>Up to five small blocks, with every kind of row, column and outcome.</summary>
    public static Problem Small(int seed)
    {
        var source = new RandomBlockModel(seed);
        var random = source._random;
        return source.Build(random.Next(1, 6), random.Next(0, 6), source.Pick(0, 0.2, 0.5, 0.9), source.Pick(0, 0, 0, 0.15));
    }

    /// <summary>A feasible and bounded model of a given size.</summary>
    public static Problem Solvable(int seed, int blocks, int links) => new RandomBlockModel(seed).Build(blocks, links, open: 0, astray: 0);

    /// <summary>
    /// A solvable model with enough blocks to be sampled. None is empty, since the rows of an empty block would be links.
    /// </summary>
    public static Problem Sampled(int seed, int links) =>
        new RandomBlockModel(seed).Build(300, links, open: 0, astray: 0, fewestColumns: 1);

    private Problem Build(int blocks, int links, double open, double astray, int fewestColumns = 0)
    {
        int[] Members(int fewest, int most, int masters) =>
        [
            .. Enumerable.Range(0, blocks).SelectMany(block => Enumerable.Repeat(block, _random.Next(fewest, most + 1)))
                .Concat(Enumerable.Repeat(BlockStructure.Master, masters)).OrderBy(_ => _random.Next()),
        ];

        var rows = Members(1, 4, links);
        var columns = Members(fewestColumns, 6, _random.Next(0, 4));
        var entries = new SparseMatrixBuilder();
        foreach (var block in columns)
        {
            for (var i = 0; i < rows.Length; i++)
            {
                if ((rows[i] == block || rows[i] == BlockStructure.Master) && Chance(0.6))
                    entries.Add(i, Number(-4, 4));
            }

            entries.EndColumn();
        }

        var matrix = entries.Build(rows.Length);
        var point = Array.ConvertAll(columns, _ => Chance(0.4) ? 0 : Number(-3, 5));
        var columnBounds = Array.ConvertAll(point, value => Around(value, open));
        var rowBounds = Array.ConvertAll(matrix.Multiply(point), value => Around(value + (Chance(astray) ? Number(-30, 30) : 0), 0.35));
        var model = new Model(matrix)
        {
            Sense = Chance(0.4) ? ObjectiveSense.Maximize : ObjectiveSense.Minimize,
            ObjectiveConstant = Chance(0.3) ? Number(-50, 50) : 0,
            Costs = [.. columns.Select(_ => Chance(0.2) ? 0 : Number(-9, 9))],
            ColumnLower = [.. columnBounds.Select(bounds => bounds.Lower)],
            ColumnUpper = [.. columnBounds.Select(bounds => bounds.Upper)],
            RowLower = [.. rowBounds.Select(bounds => bounds.Lower)],
            RowUpper = [.. rowBounds.Select(bounds => bounds.Upper)],
        };
        return new Problem(model, new BlockStructure([.. rows]));
    }

    private (double Lower, double Upper) Around(double value, double open)
    {
        double Slack() => Chance(open) ? Infinity : Chance(0.4) ? 0 : Number(0, 6);
        return (value - Slack(), value + Slack());
    }

    private double Number(int least, int most) => _whole ? _random.Next(least, most + 1) : _random.Next(100 * least, 100 * most) / 100.0;

    private bool Chance(double probability) => _random.NextDouble() < probability;

    private double Pick(params double[] choices) => choices[_random.Next(choices.Length)];
}
