namespace Lp.Simplex;

/// <summary>
/// The LU factors of the basis, kept current by the update of Forrest and Tomlin (1972). When the column at slot p is replaced, the
/// spike <c>L⁻¹a</c> becomes a new last column of U. Row p, moved below it, is cleared by the row operation <c>u_pp e_p'U⁻¹</c>, which
/// becomes a new last row of L. Both vectors fall out of the iteration's own solves. Nothing is deleted: slot p is only retired.
/// </summary>
internal sealed class BasisFactorization
{
    /// <summary>The balance between the counted entries of updates and those of a factorization, which cost different times.</summary>
    private const double UpdateWorkWeight = 2;

    private readonly LuFactors _factors = new();
    private long _buildWork;

    public BasisFactorization() => (Forward, Backward) = (new ForwardSolver(_factors), new BackwardSolver(_factors));

    public ForwardSolver Forward { get; }

    public BackwardSolver Backward { get; }

    public double Threshold { get; set; } = Tolerances.LuThreshold;

    /// <summary>The positions whose columns the last factorization found dependent. See <see cref="ReplacementRow"/>.</summary>
    public List<int> Replaced { get; } = [];

    public int Updates => _factors.SlotCount - _factors.Size;

    /// <summary>
    /// Whether it is time to factor afresh. The cost of the updates in a solve grows about linearly, so the mean cost of an iteration
    /// is least when they have cost as much in all as a factorization does.
    /// </summary>
    public bool IsWorn =>
        _factors.SlotCount == _factors.SlotCapacity || UpdateWorkWeight * (Forward.UpdateWork + Backward.UpdateWork) > _buildWork;

    /// <summary>Factors the columns of the basic variables. Returns false when interrupted, and the factors are then unusable.</summary>
    public bool Factor(ColumnMatrix matrix, int[] basics, Budget budget)
    {
        Replaced.Clear();
        _factors.Reset(matrix.RowCount, maxUpdates: Math.Min(2000, 50 + (matrix.RowCount / 4)));
        var builder = LuBuilder.OfThisThread;
        if (!builder.Build(matrix, basics, new EliminationLimits(Threshold, budget), _factors, Replaced))
            return false;

        // The simplex recomputes its values and reduced costs after each factorization, which is part of the price.
        _buildWork = builder.Work + matrix.NonzeroCount + (8L * (matrix.RowCount + matrix.ColumnCount));
        Forward.Reset();
        Backward.Reset();
        return true;
    }

    /// <summary>The row whose logical stands in for the dependent column at a replaced position.</summary>
    public int ReplacementRow(int position) => _factors.RowOfSlot[_factors.SlotOfPosition[position]];

    /// <summary>
    /// Replaces the column at a position. The last forward solve must have been of the entering column, giving
    /// <paramref name="pivot"/> at that position, and the last backward solve of that position's unit vector.
    /// </summary>
    public void Update(int position, double pivot)
    {
        var (retired, slot) = (_factors.SlotOfPosition[position], _factors.SlotCount++);
        var inversePivots = _factors.InversePivots;
        var oldPivot = 1 / inversePivots[retired];
        inversePivots[retired] = 0;
        inversePivots[slot] = 1 / (oldPivot * pivot);
        _factors.SlotOfPosition[position] = slot;
        _factors.PositionOfSlot[slot] = position;

        var slots = Forward.Spike.Indices;
        var values = Forward.Spike.Values;
        _factors.UpperColumns.Open(slot, slots.Length);
        for (var k = 0; k < slots.Length; k++)
        {
            if (inversePivots[slots[k]] == 0)
                continue;
            _factors.UpperColumns.Append(slot, slots[k], -values[k]);
            _factors.UpperRows.Append(slots[k], slot, -values[k]);
        }

        slots = Backward.Partial.Indices;
        values = Backward.Partial.Values;
        _factors.LowerRows.Open(slot, slots.Length);
        for (var k = 0; k < slots.Length; k++)
        {
            _factors.LowerRows.Append(slot, slots[k], oldPivot * values[k]);
            _factors.LowerColumns.Append(slots[k], slot, oldPivot * values[k]);
        }
    }
}
