using Lp.Engine.Structure;

namespace Lp.Cli;

/// <summary>What <c>lpf inspect</c> says of a structure.</summary>
/// <param name="Source"><c>found</c>, <c>given</c> or <c>scenarios</c>.</param>
/// <param name="Blocks">The number of blocks.</param>
/// <param name="LinkingRows">The master's rows that meet a block.</param>
/// <param name="LinkingColumns">The columns that meet several blocks; with scenarios, the first stage.</param>
/// <param name="MasterRows">The rows of no block, linking or not.</param>
/// <param name="MasterColumns">The columns of no block, linking or not.</param>
/// <param name="Rows">The rows of the smallest and largest block.</param>
/// <param name="Columns">The columns of the smallest and largest block.</param>
/// <param name="Score">The measure by which the search compares structures; null for scenarios.</param>
internal sealed record BlockFacts(
    string Source,
    int Blocks,
    int LinkingRows,
    int LinkingColumns,
    int MasterRows,
    int MasterColumns,
    (int Least, int Greatest) Rows,
    (int Least, int Greatest) Columns,
    double? Score)
{
    public static BlockFacts Of(string source, BlockShape shape)
    {
        var (blocks, master) = (shape.Layout.Blocks, shape.Layout.Master);
        (int, int) Range(Func<Part, int> size) => blocks.Count == 0 ? (0, 0) : (blocks.Min(size), blocks.Max(size));
        return new BlockFacts(
            source,
            shape.BlockCount,
            shape.LinkingRows,
            shape.LinkingColumns,
            master.Rows.Length,
            master.Columns.Length + shape.LinkingColumns,
            Range(block => block.Rows.Length),
            Range(block => block.Columns.Length),
            shape.ScoreFor(SolveMethod.Auto));
    }

    public static BlockFacts Of(ScenarioSet scenarios, DeterministicEquivalent whole) => new(
        "scenarios",
        scenarios.Count,
        LinkingRows: 0,
        scenarios.FirstStageColumns,
        scenarios.FirstStageRows,
        scenarios.FirstStageColumns,
        (whole.ScenarioRows, whole.ScenarioRows),
        (whole.ScenarioColumns, whole.ScenarioColumns),
        Score: null);
}
