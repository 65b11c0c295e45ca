namespace Lp.Plugins.CuttingPlanes;

/// <summary>A bound <c>constant + slope y</c> on a continuous column, where y is a whole column, or none if that is -1.</summary>
internal readonly record struct VariableBound(int Switch, double Constant, double Slope)
{
    public double At(double[] values) => Switch < 0 ? Constant : Constant + (Slope * values[Switch]);
}

/// <summary>
/// For each continuous column, the bounds that are tightest at a point: its own, or those that a row or an implication gives.
/// </summary>
internal sealed class VariableBounds
{
    private readonly CutPoint _point;

    public VariableBounds(CutPoint point, List<Implication> implications)
    {
        (_point, Lower, Upper) = (point, new VariableBound[point.ColumnCount], new VariableBound[point.ColumnCount]);
        for (var j = 0; j < point.ColumnCount; j++)
            (Lower[j], Upper[j]) = (new(-1, point.Lower[j], 0), new(-1, point.Upper[j], 0));
        foreach (var implication in implications)
        {
            if (!point.IsWhole[implication.Then.Column] && AsBound(point, implication) is { } bound)
                Consider(implication.Then.Column, implication.Then.IsUpper, bound);
        }

        for (var i = 0; i < point.Problem.RowCount; i++)
        {
            if (point.ColumnsOf(i) is not [var a, var b] || point.IsWhole[a] == point.IsWhole[b])
                continue;
            var (place, entries) = (point.IsWhole[a] ? 1 : 0, point.EntriesOf(i).ToArray());
            var (column, other, entry) = (place == 0 ? a : b, place == 0 ? b : a, entries[place]);
            Consider(column, entry > 0, new(other, point.Upper[point.ColumnCount + i] / entry, -entries[1 - place] / entry));
            Consider(column, entry < 0, new(other, point.Lower[point.ColumnCount + i] / entry, -entries[1 - place] / entry));
        }
    }

    public VariableBound[] Lower { get; }

    public VariableBound[] Upper { get; }

    /// <summary>
    /// The line from the column's own bound to the implied one, if it has one of its own and the implication still tightens it.
    /// </summary>
    public static VariableBound? AsBound(CutPoint point, Implication implication)
    {
        var (binary, isOne, (column, isUpper, value)) = implication;
        var own = isUpper ? point.Upper[column] : point.Lower[column];
        return !point.IsBinary(binary) || double.IsInfinity(own) || (isUpper ? value >= own : value <= own) ? null
            : isOne ? new VariableBound(binary, own, value - own)
            : new VariableBound(binary, value, own - value);
    }

    /// <summary>How far a column is from the nearer of its tightest bounds.</summary>
    public double Slack(int column) => Math.Max(
        0, Math.Min(_point.Values[column] - Lower[column].At(_point.Values), Upper[column].At(_point.Values) - _point.Values[column]));

    /// <summary>A bound with a switch wins a tie, since it brings a whole column into a cut.</summary>
    private void Consider(int column, bool isUpper, VariableBound bound)
    {
        if (!double.IsFinite(bound.Constant) || !(Math.Abs(bound.Slope) < 1e7))
            return;
        ref var best = ref isUpper ? ref Upper[column] : ref Lower[column];
        var gain = (isUpper ? 1 : -1) * (best.At(_point.Values) - bound.At(_point.Values));
        if (gain > -Tolerances.Data)
            best = bound;
    }
}
