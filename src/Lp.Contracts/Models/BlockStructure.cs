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
    {
        BlockOfRow = blockOfRow.IsDefault ? [] : blockOfRow;
        foreach (var block in BlockOfRow)
        {
            if (block < Master || block >= BlockOfRow.Length)
                throw new ArgumentException($"Block {block} is out of range: number the blocks from 0, without gaps.", nameof(blockOfRow));
            BlockCount = Math.Max(BlockCount, block + 1);
        }
    }

    /// <summary>The block of each row, or <see cref="Master"/>.</summary>
    public ImmutableArray<int> BlockOfRow { get; }

    /// <summary>The number of blocks.</summary>
    public int BlockCount { get; }
}
