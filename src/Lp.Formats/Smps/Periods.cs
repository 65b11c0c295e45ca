namespace Lp.Formats.Smps;

/// <summary>The stages of a stochastic program, each a run of the core's rows and a run of its columns.</summary>
/// <param name="Names">Each period's name, with single blanks between its words.</param>
/// <param name="RowStarts">Each stage's first row, followed by the number of rows.</param>
/// <param name="ColumnStarts">Each stage's first column, followed by the number of columns.</param>
internal sealed record Periods(List<string> Names, List<int> RowStarts, List<int> ColumnStarts)
{
    private readonly int[] _stageOfRow = Stages(RowStarts);
    private readonly int[] _stageOfColumn = Stages(ColumnStarts);
    private readonly Dictionary<string, int> _stageOfName = Names.Index().ToDictionary(period => period.Item, period => period.Index);

    public int Count => Names.Count;

    /// <summary>The stage of the period with a name, or -1.</summary>
    public int StageOf(string name) => _stageOfName.GetValueOrDefault(name, -1);

    public int StageOfRow(int row) => _stageOfRow[row];

    public int StageOfColumn(int column) => _stageOfColumn[column];

    public IEnumerable<int> RowsOf(int stage) => Run(RowStarts, stage);

    public IEnumerable<int> ColumnsOf(int stage) => Run(ColumnStarts, stage);

    private static IEnumerable<int> Run(List<int> starts, int stage) => Enumerable.Range(starts[stage], starts[stage + 1] - starts[stage]);

    private static int[] Stages(List<int> starts) =>
        [.. Enumerable.Range(0, starts.Count - 1).SelectMany(stage => Enumerable.Repeat(stage, starts[stage + 1] - starts[stage]))];
}
