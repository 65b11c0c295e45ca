namespace Lp;

/// <summary>
/// The dual by the table of signs. Each finite bound, of a row or of a column, has a multiplier whose cost is that bound, and each
/// column j gives the row <c>A_j'y + (its bounds' multipliers) = c_j</c>. The multiplier of a column's bound of zero costs nothing, so it
/// is that row's slack and is left out. When minimising, a lower bound's multiplier is nonnegative and an upper bound's nonpositive.
/// </summary>
internal sealed class DualForm(Model primal)
{
    private const double Infinity = double.PositiveInfinity;

    private readonly FormDraft _dual = new();
    private readonly SparseMatrix _byRow = primal.Matrix.Transpose();
    private readonly bool _minimises = primal.Sense == ObjectiveSense.Minimize;

    private enum Side
    {
        Neither,
        Lower,
        Upper,
        Both,
    }

    public Model Build()
    {
        primal.CheckLinear("The dual");
        if (primal.HasIntegers)
            throw new InputException("A model with integer columns has no linear dual. Use --relax to take the dual of its relaxation.");

        for (var j = 0; j < primal.ColumnCount; j++)
            AddRow(j);
        for (var i = 0; i < primal.RowCount; i++)
            AddRowMultiplier(i, primal.RowName(i), FirstSide(primal.RowLower[i], primal.RowUpper[i]));
        for (var i = 0; i < primal.RowCount; i++)
        {
            if (FirstSide(primal.RowLower[i], primal.RowUpper[i]) == Side.Lower && double.IsFinite(primal.RowUpper[i]))
                AddRowMultiplier(i, primal.RowName(i) + "_up", Side.Upper);
        }

        for (var j = 0; j < primal.ColumnCount; j++)
            AddBoundMultipliers(j);
        var sense = _minimises ? ObjectiveSense.Maximize : ObjectiveSense.Minimize;
        return _dual.Build(primal.Name.Length == 0 ? "dual" : primal.Name + "_dual", sense, primal.ObjectiveConstant);
    }

    private static Side FirstSide(double lower, double upper) =>
        lower == upper ? Side.Both : double.IsFinite(lower) ? Side.Lower : double.IsFinite(upper) ? Side.Upper : Side.Neither;

    private void AddRow(int j)
    {
        var (fromZero, toZero) = (primal.ColumnLower[j] == 0, primal.ColumnUpper[j] == 0);
        var (mayFallShort, mayExceed) = _minimises ? (fromZero, toZero) : (toZero, fromZero);
        _dual.AddRow(primal.ColumnName(j), mayFallShort ? -Infinity : primal.Costs[j], mayExceed ? Infinity : primal.Costs[j]);
    }

    private void AddRowMultiplier(int i, string name, Side side)
    {
        for (var k = _byRow.Starts[i]; k < _byRow.Starts[i + 1]; k++)
            _dual.AddEntry(_byRow.Rows[k], _byRow.Values[k]);
        EndMultiplier(name, side, side switch { Side.Neither => 0, Side.Upper => primal.RowUpper[i], _ => primal.RowLower[i] });
    }

    private void AddBoundMultipliers(int j)
    {
        var (lower, upper) = (primal.ColumnLower[j], primal.ColumnUpper[j]);
        if (lower == upper)
        {
            Add("_fx", Side.Both, lower);
            return;
        }

        Add("_lo", Side.Lower, lower);
        Add("_up", Side.Upper, upper);

        void Add(string suffix, Side side, double bound)
        {
            if (bound == 0 || double.IsInfinity(bound))
                return;
            _dual.AddEntry(j, 1);
            EndMultiplier(primal.ColumnName(j) + suffix, side, bound);
        }
    }

    private void EndMultiplier(string name, Side side, double bound)
    {
        var (lower, upper) = side switch
        {
            Side.Neither => (0.0, 0.0),
            Side.Both => (-Infinity, Infinity),
            _ => (side == Side.Lower) == _minimises ? (0.0, Infinity) : (-Infinity, 0.0),
        };
        _dual.EndColumn(name, bound, lower, upper);
    }
}
