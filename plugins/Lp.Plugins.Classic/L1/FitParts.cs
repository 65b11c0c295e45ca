namespace Lp.Plugins.Classic;

/// <summary>The column that takes up a row's residual of one sign, with its entry there and its cost in a minimisation.</summary>
internal readonly record struct Deviation(int Column, double Entry, double Cost)
{
    /// <summary>The cost of a unit of residual.</summary>
    public double Weight => Cost / Math.Abs(Entry);
}

/// <summary>A row with the residual <c>y - a'x</c>, which is positive if the point lies above the fit.</summary>
internal readonly record struct FitPoint(int Row, Deviation Above, Deviation Below)
{
    /// <summary>The mean of the two sides' weights.</summary>
    public double Weight => (Above.Weight + Below.Weight) / 2;
}

/// <summary>A free column; or a nonnegative one, with another that is a negative multiple of it.</summary>
internal readonly record struct FitCoefficient(int Column, int Opposite = -1, double Ratio = 0);

/// <summary>The second inequality of a point.</summary>
/// <param name="Row">Its row.</param>
/// <param name="First">The row of the first.</param>
/// <param name="Ratio">How many times the first's residual its own is.</param>
/// <param name="Bound">The column that bounds both residuals, as the first row has it.</param>
/// <param name="Entry">That column's entry in this row.</param>
internal readonly record struct MirrorRow(int Row, int First, double Ratio, Deviation Bound, double Entry);
