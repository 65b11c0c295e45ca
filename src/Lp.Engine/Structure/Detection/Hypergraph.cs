namespace Lp.Engine.Structure;

/// <summary>
/// The pattern of a matrix as nets that join vertices. With rows as nets and columns as vertices, taking nets away until the rest
/// falls apart finds linking rows. On the transpose, the same search finds linking columns.
/// </summary>
internal sealed class Hypergraph(bool netsAreRows, int vertexCount, int[] starts, int[] pins)
{
    public bool NetsAreRows => netsAreRows;

    public int VertexCount => vertexCount;

    public int NetCount => starts.Length - 1;

    public int PinCount => starts[^1];

    /// <summary>The number of vertices of each net.</summary>
    public int[] Degrees { get; } = DegreesOf(starts);

    /// <summary>The nets by rising degree.</summary>
    public int[] ByDegree => field ??= Ranking.Order(Degrees);

    /// <summary>The matrix with its columns as nets, without stored zeros.</summary>
    public static Hypergraph OfColumns(SparseMatrix matrix)
    {
        var (starts, pins, next) = (new int[matrix.ColumnCount + 1], new int[matrix.NonzeroCount], 0);
        for (var j = 0; j < matrix.ColumnCount; starts[++j] = next)
        {
            var rows = matrix.RowsOf(j);
            var values = matrix.ValuesOf(j);
            for (var k = 0; k < rows.Length; k++)
            {
                if (values[k] != 0)
                    pins[next++] = rows[k];
            }
        }

        return new Hypergraph(netsAreRows: false, matrix.RowCount, starts, pins);
    }

    public ReadOnlySpan<int> PinsOf(int net) => new(pins, starts[net], starts[net + 1] - starts[net]);

    /// <summary>Exchanges nets and vertices, and leaves out the pins of nets above a degree.</summary>
    public Hypergraph Transpose(int largestDegree = int.MaxValue)
    {
        var ends = new int[vertexCount + 1];
        for (var net = 0; net < NetCount; net++)
        {
            foreach (var vertex in Degrees[net] <= largestDegree ? PinsOf(net) : default)
                ends[vertex]++;
        }

        for (var vertex = 0; vertex < vertexCount; vertex++)
            ends[vertex + 1] += ends[vertex];

        // Filling from the back turns each end into a start.
        var nets = new int[ends[vertexCount]];
        for (var net = NetCount - 1; net >= 0; net--)
        {
            foreach (var vertex in Degrees[net] <= largestDegree ? PinsOf(net) : default)
                nets[--ends[vertex]] = net;
        }

        return new Hypergraph(!netsAreRows, NetCount, ends, nets);
    }

    private static int[] DegreesOf(int[] starts)
    {
        var degrees = new int[starts.Length - 1];
        for (var net = 0; net < degrees.Length; net++)
            degrees[net] = starts[net + 1] - starts[net];
        return degrees;
    }
}
