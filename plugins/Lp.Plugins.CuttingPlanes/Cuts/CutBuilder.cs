namespace Lp.Plugins.CuttingPlanes;

/// <summary>
/// Gathers a cut in the columns and makes it safe. A coefficient far below the largest goes, with the side widened by the most that its
/// term could be; the side is widened again by what rounding could have taken; and a cut that still is badly scaled is not used.
/// </summary>
internal sealed class CutBuilder(CutPoint point)
{
    /// <summary>A shallower cut would hardly move the relaxation.</summary>
    public const double LeastDepth = 1e-4;

    /// <summary>The most that the largest coefficient may be times the smallest.</summary>
    private const double MostSpread = 1e6;

    private const double Rounding = 1e-11;

    private readonly SparseSum _sum = new(point.ColumnCount);
    private readonly List<int> _columns = [];

    /// <summary>Adds a multiple of a column, or of a row's activity.</summary>
    public void Add(int variable, double coefficient)
    {
        if (variable < point.ColumnCount)
            _sum.Add(variable, coefficient);
        else
            _sum.Add(point.ColumnsOf(variable - point.ColumnCount), point.EntriesOf(variable - point.ColumnCount), coefficient);
    }

    /// <summary>The cut that says that the sum is at most the side, or null. The builder is then empty again.</summary>
    public Cut? Finish(string family, double side)
    {
        var cut = Make(family, side);
        _sum.Clear();
        return cut;
    }

    private Cut? Make(string family, double side)
    {
        var (largest, size, isWhole) = (0.0, Math.Abs(side), double.IsInteger(side));
        foreach (var j in _sum.Places)
            largest = point.Lower[j] == point.Upper[j] ? largest : Math.Max(largest, Math.Abs(_sum[j]));

        _columns.Clear();
        foreach (var j in _sum.Places)
        {
            var coefficient = _sum[j];
            (size, isWhole) = (size + Math.Abs(coefficient * point.Values[j]), isWhole && double.IsInteger(coefficient));
            if (Math.Abs(coefficient) * MostSpread > largest && point.Lower[j] < point.Upper[j])
                _columns.Add(j);
            else if (coefficient != 0)
                side -= coefficient * (coefficient > 0 ? point.Lower[j] : point.Upper[j]);
        }

        if (_columns.Count == 0 || !(size < 1e9 * largest) || !double.IsFinite(side))
            return null;

        // Whole numbers have not been rounded, and keeping them lets the cut's own slack be whole in later cuts.
        var scale = isWhole && largest <= 1e3 ? 1 : Math.ScaleB(1, -Math.ILogB(largest));
        _columns.Sort();
        int[] columns = [.. _columns];
        var widened = isWhole ? side : side + (Rounding * size);
        var cut = new Cut(family, columns, Array.ConvertAll(columns, j => scale * _sum[j]), scale * widened);
        return cut.Depth(point.Values) >= LeastDepth ? cut : null;
    }
}
