namespace Lp.Engine.Checkpoints;

/// <summary>
/// Tells problems apart by their numbers. It is the sum of a hash of each nonzero number with its place, so names, stored zeros and
/// the order of a column's entries do not count. Checkpoints hold it, so it must never change.
/// </summary>
internal struct Fingerprint
{
    private ulong _sum;
    private ulong _part;

    public static ulong Of(Model model, ScenarioSet? scenarios = null)
    {
        var print = default(Fingerprint);
        print.Add([model.RowCount, model.ColumnCount, model.Sign(), model.ObjectiveConstant]);
        foreach (var vector in new[] { model.Costs, model.ColumnLower, model.ColumnUpper, model.RowLower, model.RowUpper })
            print.Add(vector.AsSpan());
        print.Add(model.Matrix);
        if (scenarios is not null)
        {
            print.Add([scenarios.FirstStageRows, scenarios.FirstStageColumns, scenarios.Count]);
            print.Add([.. scenarios.Places.SelectMany(place => new double[] { (int)place.Kind, place.Row, place.Column })]);
            print.Add(scenarios.Probabilities.AsSpan());
            print.Add(scenarios.Values.AsSpan());
        }

        return print._sum;
    }

    public static ulong Of(SparseMatrix matrix)
    {
        var print = default(Fingerprint);
        print.Add(matrix);
        return print._sum;
    }

    /// <summary>The finaliser of the SplitMix64 generator: each bit of the input changes about half of the output.</summary>
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private void Add(ReadOnlySpan<double> vector)
    {
        _part = Mix(_part + 1);
        for (var k = 0; k < vector.Length; k++)
            Add((ulong)k, vector[k]);
    }

    private void Add(SparseMatrix matrix)
    {
        _part = Mix(_part + 1);
        for (var j = 0; j < matrix.ColumnCount; j++)
        {
            for (var k = matrix.Starts[j]; k < matrix.Starts[j + 1]; k++)
                Add(((ulong)j << 32) | (uint)matrix.Rows[k], matrix.Values[k]);
        }
    }

    private void Add(ulong place, double value)
    {
        if (value != 0)
            _sum += Mix(Mix(_part + place) ^ BitConverter.DoubleToUInt64Bits(value));
    }
}
