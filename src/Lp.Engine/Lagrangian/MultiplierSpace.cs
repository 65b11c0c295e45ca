using Lp.Engine.Pricing;

namespace Lp.Engine.Lagrangian;

/// <summary>
/// The Lagrangian master before any cut, as a maximisation. Its columns are a multiplier p for each linking row, a value for each
/// group of blocks, and the pieces of the terms that are known in closed form.
/// </summary>
/// <remarks>
/// A row with one side b, or an equation, adds <c>b p</c>, and p keeps the sign of that side. A column of the master alone adds
/// <c>min d x</c> over <c>l &lt;= x &lt;= u</c>, where <c>d = c - a'p</c>. With o the value nearest zero in those bounds, that is
/// the largest <c>o d - (u - o) up - (o - l) down</c> subject to <c>a'p - up + down = c</c>, where a piece exists only if its bound is
/// finite. The dual of that row is <c>x - o</c>. A ranged row is an equation with such a column for its activity.
/// </remarks>
internal sealed class MultiplierSpace
{
    private const double Infinity = double.PositiveInfinity;

    private readonly Model _own;
    private readonly double[] _origins;

    /// <param name="own">The linking rows and the master's own columns.</param>
    /// <param name="factory">The groups and their origins.</param>
    public MultiplierSpace(Model own, GeneratorFactory factory)
    {
        _own = own;
        _origins = [.. own.ColumnLower.Zip(own.ColumnUpper, NearestZero)];
        OriginCost = factory.OriginCost + _origins.Zip(own.Costs, (value, cost) => value * cost).Sum();

        var terms = new SparseMatrixBuilder();
        List<double> costs = [.. Slopes(factory), .. Enumerable.Repeat(1.0, factory.GroupCount)];
        for (var j = 0; j < own.ColumnCount; j++)
            AddTerm(own.Matrix.RowsOf(j), own.Matrix.ValuesOf(j), own.ColumnLower[j], own.ColumnUpper[j]);
        foreach (var i in Enumerable.Range(0, own.RowCount).Where(IsRanged))
            AddTerm([i], [-1], own.RowLower[i], own.RowUpper[i]);

        var pieces = costs.Count - own.RowCount - factory.GroupCount;
        ImmutableArray<double> sides = [.. own.Costs, .. new double[terms.ColumnCount - own.ColumnCount]];
        Start = new Model(terms.Build(costs.Count).Transpose())
        {
            Sense = ObjectiveSense.Maximize,
            Costs = [.. costs],
            ColumnLower =
            [
                .. own.RowUpper.Select(side => double.IsFinite(side) ? -Infinity : 0),
                .. Enumerable.Repeat(-Infinity, factory.GroupCount),
                .. new double[pieces],
            ],
            ColumnUpper =
            [
                .. own.RowLower.Select(side => double.IsFinite(side) ? Infinity : 0),
                .. Enumerable.Repeat(Infinity, factory.GroupCount + pieces),
            ],
            RowLower = sides,
            RowUpper = sides,
        };

        void AddTerm(ReadOnlySpan<int> rows, ReadOnlySpan<double> entries, double lower, double upper)
        {
            var origin = NearestZero(lower, upper);
            terms.Add(rows, entries);
            AddPiece(-1, upper - origin);
            AddPiece(1, origin - lower);
            terms.EndColumn();
        }

        void AddPiece(double entry, double room)
        {
            if (double.IsInfinity(room))
                return;
            terms.Add(costs.Count, entry);
            costs.Add(-room);
        }
    }

    /// <summary>The master with the multipliers held only by their signs.</summary>
    public Model Start { get; }

    /// <summary>The cost of the groups' and the own columns' origins, which the master's objective leaves out.</summary>
    public double OriginCost { get; }

    /// <summary>The master's own columns, from the duals of <see cref="Start"/>'s rows.</summary>
    public double[] OwnValues(ImmutableArray<double> duals) => [.. _origins.Select((origin, j) => origin + duals[j])];

    /// <summary>The rates of those columns along a ray, from the Farkas multipliers of the same rows.</summary>
    public double[] OwnRates(ImmutableArray<double> farkas) => [.. farkas.Take(_origins.Length).Select(multiplier => -multiplier)];

    /// <summary>What those columns cost beyond their origins.</summary>
    public double OwnCost(ImmutableArray<double> duals) => _own.Costs.Select((cost, j) => cost * duals[j]).Sum();

    private static double NearestZero(double lower, double upper) => Math.Clamp(0, lower, upper);

    private bool IsRanged(int row) => _own.RowUpper[row] - _own.RowLower[row] is > 0 and < Infinity;

    private IEnumerable<double> Slopes(GeneratorFactory factory) =>
        _own.Matrix.Multiply(_origins).Select((activity, i) => Side(i) - activity - factory.OriginActivities[i]);

    private double Side(int row) => (_own.RowLower[row], _own.RowUpper[row]) switch
    {
        (var lower, Infinity) when double.IsFinite(lower) => lower,
        (-Infinity, var upper) when double.IsFinite(upper) => upper,
        var (lower, upper) => NearestZero(lower, upper),
    };
}
