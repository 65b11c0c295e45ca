namespace Lp.Engine.Structure;

/// <summary>A layout with the measures by which it is compared with others, and with a direct solve.</summary>
internal sealed class BlockShape
{
    /// <summary>A border of one row in nine halves a score, so blocks are split further only where that takes few links.</summary>
    private const double BorderPenalty = 6;

    private readonly Model _model;

    public BlockShape(Model model, BlockLayout layout)
    {
        (_model, Layout) = (model, layout);
        var lastBlockOfRow = new int[model.RowCount];
        var (inside, squares) = (0.0, 0.0);
        for (var block = 0; block < BlockCount; block++)
        {
            var nonzeros = (double)MeasureBlock(block, lastBlockOfRow);
            inside += nonzeros;
            squares += nonzeros * nonzeros;
        }

        Separation = inside > 0 ? 1 - (squares / (inside * inside)) : 0;
        InsideShare = inside / Math.Max(1, model.Matrix.NonzeroCount);
        ColumnContacts = CountColumnContacts();
    }

    public BlockLayout Layout { get; }

    public int BlockCount => Layout.Blocks.Count;

    /// <summary>The master's rows that meet a block's own column.</summary>
    public int LinkingRows { get; private set; }

    public int LinkingColumns => Layout.LinkingColumns.Count;

    /// <summary>The pairs of a linking row and a block that it meets.</summary>
    public int RowContacts { get; private set; }

    /// <summary>The pairs of a linking column and a block that it meets.</summary>
    public int ColumnContacts { get; }

    /// <summary>The chance that two of the blocks' nonzeros lie in different blocks: <c>1 - 1/k</c> for k equal blocks.</summary>
    public double Separation { get; }

    /// <summary>1 for blocks with equally many nonzeros, and near 0 where a few of many blocks hold them all.</summary>
    public double Evenness => 1 / (BlockCount * (1 - Separation));

    /// <summary>The share of the nonzeros that lie in a block's own rows and columns.</summary>
    public double InsideShare { get; }

    /// <summary>The linking rows' share of the rows, plus the linking columns' share of the columns.</summary>
    public double BorderShare => Share(LinkingRows, _model.RowCount) + Share(LinkingColumns, _model.ColumnCount);

    /// <summary>The measure of a structure: 0 for a single block, and near 1 for many blocks with a thin border.</summary>
    public static double Score(double separation, double insideShare, double borderShare) =>
        separation * insideShare * Math.Exp(-BorderPenalty * borderShare);

    /// <summary>The score with the border that a method would face after reformulation; for any other method, as it stands.</summary>
    public double ScoreFor(SolveMethod method) => Score(Separation, InsideShare, method switch
    {
        SolveMethod.DantzigWolfe or SolveMethod.Lagrangian => Share(LinksFor(method), _model.RowCount),
        SolveMethod.Benders => Share(LinksFor(method), _model.ColumnCount),
        _ => BorderShare,
    });

    /// <summary>The links of a method's own kind, once each contact of the other kind has become one.</summary>
    public int LinksFor(SolveMethod method) => method == SolveMethod.Benders ? LinkingColumns + RowContacts : LinkingRows + ColumnContacts;

    /// <summary>Such as "49 blocks, 25 linking rows".</summary>
    public override string ToString() => Counts.Of(BlockCount, "block")
        + (LinkingRows > 0 ? ", " + Counts.Of(LinkingRows, "linking row") : "")
        + (LinkingColumns > 0 ? ", " + Counts.Of(LinkingColumns, "linking column") : "")
        + (LinkingRows + LinkingColumns == 0 ? ", no links" : "");

    private static double Share(int part, int whole) => (double)part / Math.Max(1, whole);

    /// <summary>Counts a block's contacts with linking rows, and returns its own nonzeros.</summary>
    private int MeasureBlock(int block, int[] lastBlockOfRow)
    {
        var nonzeros = 0;
        foreach (var j in Layout.Blocks[block].Columns)
        {
            var rows = _model.Matrix.RowsOf(j);
            var values = _model.Matrix.ValuesOf(j);
            for (var k = 0; k < rows.Length; k++)
            {
                if (Layout.BlockOfRow[rows[k]] == block)
                {
                    nonzeros++;
                }
                else if (values[k] != 0 && lastBlockOfRow[rows[k]] != block + 1)
                {
                    LinkingRows += lastBlockOfRow[rows[k]] == 0 ? 1 : 0;
                    RowContacts++;
                    lastBlockOfRow[rows[k]] = block + 1;
                }
            }
        }

        return nonzeros;
    }

    private int CountColumnContacts()
    {
        var (lastColumnOfBlock, contacts) = (new int[BlockCount], 0);
        foreach (var j in Layout.LinkingColumns)
        {
            var rows = _model.Matrix.RowsOf(j);
            var values = _model.Matrix.ValuesOf(j);
            for (var k = 0; k < rows.Length; k++)
            {
                if (Layout.BlockOfRow[rows[k]] is >= 0 and var block && values[k] != 0 && lastColumnOfBlock[block] != j + 1)
                {
                    lastColumnOfBlock[block] = j + 1;
                    contacts++;
                }
            }
        }

        return contacts;
    }
}
