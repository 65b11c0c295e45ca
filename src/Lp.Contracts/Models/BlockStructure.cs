namespace Lp;

/// <summary>
/// Says which rows of a model form each block. The other rows belong to the master. Columns follow their rows:
/// one that meets a single block belongs to it, one that meets several links them, and one that meets none is the master's.
/// </summary>
public sealed class BlockStructure
{
    /// <summary>The block number of a row that belongs to the master.</summary>
    public const int Master = -1;

    /// <summary>Takes the block of each row, numbered from 0, or <see cref="Master"/>.</summary>
    /// <exception cref="ArgumentException">A block number is out of range.</exception>
    public BlockStructure(ImmutableArray<int> blockOfRow)
        : this(blockOfRow, null)
    {
    }

    /// <summary>The same, with the names by which an error points to a row.</summary>
    internal BlockStructure(ImmutableArray<int> blockOfRow, IReadOnlyList<string>? rowNames)
    {
        BlockOfRow = blockOfRow.IsDefault ? [] : blockOfRow;
        for (var i = 0; i < BlockOfRow.Length; i++)
        {
            var block = BlockOfRow[i];
            if (block < Master || block >= BlockOfRow.Length)
            {
                throw new ArgumentException(FormattableString.Invariant(
                    $"The block of {Label.Of("row", i, rowNames)} cannot be {block}. Number the blocks from 0, and the master {Master}."));
            }

            BlockCount = Math.Max(BlockCount, block + 1);
        }
    }

    /// <summary>The block of each row, or <see cref="Master"/>.</summary>
    public ImmutableArray<int> BlockOfRow { get; }

    /// <summary>The number of blocks.</summary>
    public int BlockCount { get; }
}
