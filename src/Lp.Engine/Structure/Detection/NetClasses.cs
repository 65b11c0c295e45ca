namespace Lp.Engine.Structure;

/// <summary>
/// Sorts rows, or columns, into classes that are likely to stem from one statement of the modeller's: by their bounds and the signs
/// and kinds of their coefficients, and more finely by the classes that they meet. A class is a number below 64.
/// </summary>
internal static class NetClasses
{
    public const int Limit = 64;

    [Flags]
    private enum Traits
    {
        None = 0,
        Positive = 1,
        Negative = 2,
        NotUnit = 4,
        Fractional = 8,
        HasLower = 16,
        HasUpper = 32,
        Fixed = 64,
        HasCost = 128,
    }

    public static int[] OfRows(Model model)
    {
        var traits = new Traits[model.RowCount];
        for (var k = 0; k < model.Matrix.NonzeroCount; k++)
            traits[model.Matrix.Rows[k]] |= OfEntry(model.Matrix.Values[k]);

        var keys = new long[traits.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            var row = traits[i] | OfBounds(model.RowLower[i], model.RowUpper[i]);
            keys[i] = Math.Min((int)row, (int)Negated(row));
        }

        return Number(keys);
    }

    public static int[] OfColumns(Model model)
    {
        var keys = new long[model.ColumnCount];
        for (var j = 0; j < keys.Length; j++)
        {
            var column = OfBounds(model.ColumnLower[j], model.ColumnUpper[j]) | (model.Costs[j] != 0 ? Traits.HasCost : Traits.None);
            foreach (var value in model.Matrix.ValuesOf(j))
                column |= OfEntry(value);
            keys[j] = (int)column;
        }

        return Number(keys);
    }

    /// <summary>
    /// A round of colour refinement. A vertex takes as its colour its classes and, roughly, its degree; a net takes its class and the
    /// set of its vertices' colours. Sets are used, not counts, so that a class survives blocks of different sizes.
    /// </summary>
    public static int[] Refine(Hypergraph graph, int[] classes)
    {
        const int LargestDegreeToldApart = 4;
        const long Scatter = unchecked((long)0x9E3779B97F4A7C15);
        var (met, degrees) = (new long[graph.VertexCount], new int[graph.VertexCount]);
        for (var net = 0; net < classes.Length; net++)
        {
            foreach (var vertex in graph.PinsOf(net))
            {
                met[vertex] |= 1L << classes[net];
                degrees[vertex]++;
            }
        }

        for (var vertex = 0; vertex < met.Length; vertex++)
            met[vertex] = unchecked(met[vertex] * Scatter) + Math.Min(degrees[vertex], LargestDegreeToldApart);

        var (colours, keys) = (Number(met), new long[classes.Length]);
        for (var net = 0; net < keys.Length; net++)
        {
            foreach (var vertex in graph.PinsOf(net))
                keys[net] |= 1L << colours[vertex];
            keys[net] = unchecked(keys[net] * Scatter) + classes[net];
        }

        return Number(keys);
    }

    /// <summary>
    /// Numbers the keys from the commonest down, and by value among equally common ones. The rarest share the last number.
    /// </summary>
    private static int[] Number(long[] keys)
    {
        var counts = new Dictionary<long, int>();
        foreach (var key in keys)
            System.Runtime.InteropServices.CollectionsMarshal.GetValueRefOrAddDefault(counts, key, out _)++;

        var distinct = new long[counts.Count];
        counts.Keys.CopyTo(distinct, 0);
        Array.Sort(distinct);
        var rarity = new int[distinct.Length];
        for (var k = 0; k < distinct.Length; k++)
            rarity[k] = keys.Length - counts[distinct[k]];

        var (order, numbers) = (Ranking.Order(rarity), new int[keys.Length]);
        for (var k = 0; k < order.Length; k++)
            counts[distinct[order[k]]] = Math.Min(k, Limit - 1);
        for (var k = 0; k < keys.Length; k++)
            numbers[k] = counts[keys[k]];
        return numbers;
    }

    private static Traits OfEntry(double value) => value == 0 ? Traits.None
        : (value > 0 ? Traits.Positive : Traits.Negative)
            | (Math.Abs(value) != 1 ? Traits.NotUnit : Traits.None)
            | (value != Math.Floor(value) ? Traits.Fractional : Traits.None);

    private static Traits OfBounds(double lower, double upper) => lower == upper ? Traits.Fixed
        : (double.IsFinite(lower) ? Traits.HasLower : Traits.None) | (double.IsFinite(upper) ? Traits.HasUpper : Traits.None);

    /// <summary>The traits of the same row multiplied by -1.</summary>
    private static Traits Negated(Traits row) => Swap(Swap(row, Traits.Positive | Traits.Negative), Traits.HasLower | Traits.HasUpper);

    private static Traits Swap(Traits traits, Traits pair) => (traits & pair) == pair || (traits & pair) == 0 ? traits : traits ^ pair;
}
