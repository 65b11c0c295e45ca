namespace Lp.Bench;

/// <summary>
/// A seeded block model whose optimum is known without a solver. A point x, duals y and reduced costs d are drawn first, and the bounds
/// and the costs <c>c = A'y + d</c> are then set so that they meet the optimality conditions.
/// </summary>
internal sealed record PlantedJob(Problem Problem, SolveOptions Options, double Optimum)
{
    private const int BlockRows = 20, BlockColumns = 30;
    private const double Infinity = double.PositiveInfinity, Upper = 10;

    private static readonly SolveMethod[] Methods =
    [
        SolveMethod.DantzigWolfe, SolveMethod.DantzigWolfe, SolveMethod.Lagrangian,
        SolveMethod.Benders, SolveMethod.Benders, SolveMethod.Direct,
    ];

    public static PlantedJob Draw(int seed)
    {
        var random = new Random(seed);
        double Between(double least, double most) => least + ((most - least) * random.NextDouble());
        var (method, blocks, links) = (Methods[random.Next(Methods.Length)], random.Next(20, 60), random.Next(4, 12));
        var (linkingRows, linkingColumns) = method == SolveMethod.Benders ? (0, links) : (links, 0);
        var matrix = DrawMatrix(random, blocks, linkingRows, linkingColumns);

        double Value() => random.Next(3) switch { 0 => 0, 1 => Upper, _ => Between(1, 9) };
        double[] x = [.. Enumerable.Range(0, matrix.ColumnCount).Select(_ => Value())];
        double[] y = [.. Enumerable.Range(0, matrix.RowCount).Select(_ => random.Next(3) == 0 ? 0 : Between(-3, 3))];
        double[] costs = [.. x.Select((value, j) => matrix.Dot(j, y) + (value == 0 ? Between(0, 2) : value == Upper ? Between(-2, 0) : 0))];
        var activities = matrix.Multiply(x);
        var model = new Model(matrix)
        {
            Costs = [.. costs],
            ColumnLower = [.. x.Select(_ => 0.0)],
            ColumnUpper = [.. x.Select(_ => Upper)],
            RowLower = [.. y.Select((dual, i) => dual > 0 ? activities[i] : -Infinity)],
            RowUpper = [.. y.Select((dual, i) => dual > 0 ? Infinity : activities[i] + (dual < 0 ? 0 : Between(1, 5)))],
        };
        var structure = new BlockStructure([.. y.Select((_, i) => i < blocks * BlockRows ? i / BlockRows : BlockStructure.Master)]);
        var optimum = costs.Zip(x, (cost, value) => cost * value).Sum();
        return new PlantedJob(new Problem(model, structure), new SolveOptions { Method = method }, optimum);
    }

    /// <summary>Whether a value is the optimum, within the default gap.</summary>
    public bool IsOptimum(double? value) => Math.Abs((value ?? Infinity) - Optimum) <= 1e-6 * Math.Max(1, Math.Abs(Optimum));

    private static SparseMatrix DrawMatrix(Random random, int blocks, int linkingRows, int linkingColumns)
    {
        var entries = new SparseMatrixBuilder();
        void Scatter(int firstRow, int rows, double density)
        {
            for (var i = firstRow; i < firstRow + rows; i++)
            {
                if (random.NextDouble() < density)
                    entries.Add(i, random.Next(1, 6) * (random.Next(3) == 0 ? -1 : 1));
            }
        }

        for (var j = 0; j < blocks * BlockColumns; j++)
        {
            Scatter(j / BlockColumns * BlockRows, BlockRows, density: 0.3);
            Scatter(blocks * BlockRows, linkingRows, density: 0.2);
            entries.EndColumn();
        }

        for (var j = 0; j < linkingColumns; j++)
        {
            Scatter(0, blocks * BlockRows, density: 0.05);
            entries.EndColumn();
        }

        return entries.Build((blocks * BlockRows) + linkingRows);
    }
}
