namespace Lp.Service.Tests;

/// <summary>
/// Block models whose optimum needs no solver. Each block picks a mix of its items, with shares that sum to at most 1, and a linking row
/// lets only half of the blocks be filled. So the optimum is the sum of the better half of the blocks' best profits.
/// The other rows of a block have weights below 1 and a capacity of 1: they never bind, and are there for bulk.
/// </summary>
internal static class Knapsacks
{
    public static (Problem Problem, double Optimum) Generate(int blocks, int items, int rowsPerBlock)
    {
        var random = new Random(7);
        var matrix = new SparseMatrixBuilder();
        var profits = new List<double>();
        for (var block = 0; block < blocks; block++)
        {
            var scale = 1 + (9 * random.NextDouble());
            for (var item = 0; item < items; item++)
            {
                profits.Add(scale * random.NextDouble());
                matrix.Add(0, 1);
                for (var row = 0; row < rowsPerBlock; row++)
                    matrix.Add(1 + (block * rowsPerBlock) + row, row == 0 ? 1 : 0.25 + (0.5 * random.NextDouble()));
                matrix.EndColumn();
            }
        }

        var (rows, filled) = (1 + (blocks * rowsPerBlock), blocks / 2);
        var model = new Model(matrix.Build(rows))
        {
            Name = "knapsacks",
            Sense = ObjectiveSense.Maximize,
            ObjectiveConstant = 5,
            Costs = [.. profits],
            ColumnLower = [.. profits.Select(_ => 0.0)],
            ColumnUpper = [.. profits.Select(_ => double.PositiveInfinity)],
            RowLower = [.. Enumerable.Repeat(double.NegativeInfinity, rows)],
            RowUpper = [filled, .. Enumerable.Repeat(1.0, rows - 1)],
            ColumnNames = [.. profits.Select((_, j) => $"item{j}")],
        };
        var structure = new BlockStructure([BlockStructure.Master, .. Enumerable.Range(0, rows - 1).Select(i => i / rowsPerBlock)]);
        return (new(model, structure), 5 + profits.Chunk(items).Select(block => block.Max()).OrderDescending().Take(filled).Sum());
    }

    /// <summary>A small model with no structure, which is solved directly.</summary>
    public static Problem Whole() => new(Generate(2, 3, 1).Problem.Model);
}
