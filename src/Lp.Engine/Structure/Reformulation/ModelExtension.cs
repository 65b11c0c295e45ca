namespace Lp.Engine.Structure;

/// <summary>A reformulation in the making: the rows and columns added to a model, and the new matrix, written column by column.</summary>
internal sealed class ModelExtension(Model model, BlockLayout layout)
{
    private readonly List<int> _blockOfRow = [.. layout.BlockOfRow];
    private readonly List<double> _rowLower = [.. model.RowLower];
    private readonly List<double> _rowUpper = [.. model.RowUpper];
    private readonly List<double> _columnLower = [.. model.ColumnLower];
    private readonly List<double> _columnUpper = [.. model.ColumnUpper];
    private readonly List<ColumnKind> _kinds = [.. model.ColumnKinds];

    public List<double> Costs { get; } = [.. model.Costs];

    /// <summary>Takes all columns, the original ones first.</summary>
    public SparseMatrixBuilder Entries { get; } = new();

    /// <summary>Adds a row to a block or the master, and returns its number.</summary>
    public int AddRow(int block, double lower, double upper)
    {
        _blockOfRow.Add(block);
        _rowLower.Add(lower);
        _rowUpper.Add(upper);
        return _blockOfRow.Count - 1;
    }

    /// <summary>Ends the open column of <see cref="Entries"/> as an added one.</summary>
    public void EndAddedColumn(double cost, double lower, double upper, ColumnKind kind = default)
    {
        Entries.EndColumn();
        Costs.Add(cost);
        _columnLower.Add(lower);
        _columnUpper.Add(upper);
        _kinds.Add(kind);
    }

    public Reformulation Finish(bool[]? isLinking = null)
    {
        var extended = new Model(Entries.Build(_blockOfRow.Count))
        {
            Sense = model.Sense,
            ObjectiveConstant = model.ObjectiveConstant,
            Costs = [.. Costs],
            ColumnLower = [.. _columnLower],
            ColumnUpper = [.. _columnUpper],
            ColumnKinds = model.ColumnKinds.IsEmpty ? [] : [.. _kinds],
            RowLower = [.. _rowLower],
            RowUpper = [.. _rowUpper],
        };
        return new Reformulation(model, extended, new BlockLayout(extended, new BlockStructure([.. _blockOfRow]), isLinking));
    }
}
