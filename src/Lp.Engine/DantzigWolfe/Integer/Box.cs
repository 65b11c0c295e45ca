using Lp.Workers;

namespace Lp.Engine.DantzigWolfe;

/// <summary>Bounds on the columns of a block or the master. Nodes share boxes, so the arrays are never altered.</summary>
internal sealed record Box(double[] Lower, double[] Upper)
{
    /// <summary>A value this near to a whole number counts as one.</summary>
    public const double Integrality = 1e-6;

    /// <summary>A model's bounds, rounded inwards for its integer columns.</summary>
    public static Box Of(Model model, int[] integers)
    {
        var box = new Box([.. model.ColumnLower], [.. model.ColumnUpper]);
        foreach (var j in integers)
            (box.Lower[j], box.Upper[j]) = (Math.Ceiling(box.Lower[j] - Integrality), Math.Floor(box.Upper[j] + Integrality));
        return box;
    }

    /// <summary>The distance to the nearest whole number.</summary>
    public static double Fractionality(double value) => Math.Abs(value - Math.Round(value));

    public static int[] IntegersIn(ImmutableArray<ColumnKind> kinds) =>
        [.. Enumerable.Range(0, kinds.Length).Where(j => kinds[j] == ColumnKind.Integer)];

    public bool IsEmpty() => Lower.Where((lower, j) => lower > Upper[j]).Any();

    public bool IsPoint() => Lower.AsSpan().SequenceEqual(Upper);

    public Box Copy() => new([.. Lower], [.. Upper]);

    public Box AtLeast(int column, double value) => this with { Lower = Changed(Lower, column, value) };

    public Box AtMost(int column, double value) => this with { Upper = Changed(Upper, column, value) };

    /// <summary>What a worker must change in a block that it has loaded.</summary>
    public BlockBounds Against(Model loaded, int block)
    {
        bool Differs(int j) => Lower[j] != loaded.ColumnLower[j] || Upper[j] != loaded.ColumnUpper[j];
        int[] columns = [.. Enumerable.Range(0, Lower.Length).Where(Differs)];
        return new(block, columns, Array.ConvertAll(columns, j => Lower[j]), Array.ConvertAll(columns, j => Upper[j]));
    }

    private static double[] Changed(double[] bounds, int column, double value)
    {
        double[] changed = [.. bounds];
        changed[column] = value;
        return changed;
    }
}
