using Lp.Workers;

namespace Lp.Protocol;

/// <summary>
/// The last vertex that each block sent on one hold. After the first rounds most blocks keep theirs, and then send only its serial number.
/// The request says which are known, so a reply that was never read does no harm.
/// </summary>
internal sealed class KnownVertices
{
    private readonly Dictionary<int, BlockColumn> _last = [];
    private readonly Lock _gate = new();

    /// <summary>The vertex that is known for each of the blocks, or null.</summary>
    public BlockColumn?[] Of(int[] blocks)
    {
        lock (_gate)
            return Array.ConvertAll(blocks, _last.GetValueOrDefault);
    }

    public IReadOnlyList<Proposal> Keep(IReadOnlyList<Proposal> proposals)
    {
        lock (_gate)
        {
            foreach (var proposal in proposals)
            {
                if (proposal.Vertex is { Serial: not 0 } vertex)
                    _last[proposal.Block] = vertex;
            }
        }

        return proposals;
    }

    public void Forget(int[] blocks)
    {
        lock (_gate)
            Array.ForEach(blocks, block => _last.Remove(block));
    }
}
