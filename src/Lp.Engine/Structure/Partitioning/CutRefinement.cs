namespace Lp.Engine.Structure;

/// <summary>
/// Clustering counts cut edges, but a border counts cut nets. This moves single vertices by the gain of Fiduccia and Mattheyses:
/// the nets that the move makes whole, less those that it cuts.
/// </summary>
internal static class CutRefinement
{
    private const int MostPasses = 3;

    public static bool IsCut(ReadOnlySpan<int> pins, ReadOnlySpan<int> parts)
    {
        foreach (var vertex in pins)
        {
            if (parts[vertex] != parts[pins[0]])
                return true;
        }

        return false;
    }

    /// <summary>Improves the vertices' parts in place, and returns 1 for each net that stays cut and 0 for the others.</summary>
    public static int[] Run(Hypergraph graph, Hypergraph transpose, int[] parts)
    {
        var isCut = new int[graph.NetCount];
        for (var pass = 0; ; pass++)
        {
            // Each vertex is credited with the nets in which it alone is astray, for the first part that asks for it.
            var (targets, gains) = (new int[parts.Length], new int[parts.Length]);
            for (var net = 0; net < isCut.Length; net++)
            {
                isCut[net] = IsCut(graph.PinsOf(net), parts) ? 1 : 0;
                if (isCut[net] == 1 && FindStray(graph.PinsOf(net), parts, out var stray, out var part)
                    && (gains[stray] == 0 || targets[stray] == part))
                {
                    targets[stray] = part;
                    gains[stray]++;
                }
            }

            if (pass == MostPasses || !Move(graph, transpose, parts, isCut, targets, gains))
                return isCut;
        }
    }

    /// <summary>Makes the moves that gain. No two share a net, so that each gain still holds when its move is made.</summary>
    private static bool Move(Hypergraph graph, Hypergraph transpose, int[] parts, int[] isCut, int[] targets, int[] gains)
    {
        var (isLocked, moved) = (new bool[graph.NetCount], false);
        for (var vertex = 0; vertex < parts.Length; vertex++)
        {
            if (gains[vertex] == 0)
                continue;
            var gain = gains[vertex];
            foreach (var net in transpose.PinsOf(vertex))
                gain -= isLocked[net] ? gains[vertex] : isCut[net] == 0 && graph.Degrees[net] > 1 ? 1 : 0;
            if (gain <= 0)
                continue;

            (parts[vertex], moved) = (targets[vertex], true);
            foreach (var net in transpose.PinsOf(vertex))
                isLocked[net] = true;
        }

        return moved;
    }

    /// <summary>Whether all but one of a cut net's vertices are in one part.</summary>
    private static bool FindStray(ReadOnlySpan<int> pins, int[] parts, out int stray, out int part)
    {
        part = pins.Length > 2 && parts[pins[1]] == parts[pins[2]] ? parts[pins[1]] : parts[pins[0]];
        stray = -1;
        foreach (var vertex in pins)
        {
            if (parts[vertex] == part)
                continue;
            if (stray >= 0)
                return false;
            stray = vertex;
        }

        return true;
    }
}
