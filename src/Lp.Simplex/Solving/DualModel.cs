namespace Lp.Simplex;

/// <summary>
/// The dual of a model, which has a row for each of its columns, so a tall model gets a small basis. With x measured from one of its
/// bounds b, column j gives the row <c>a'y - z &lt;= c</c>, or <c>&gt;=</c> from an upper bound, or <c>=</c> when x is free. There is a
/// column y for each finite side of a row, and a column z for the far bound of a boxed x.
/// </summary>
internal sealed class DualModel
{
    private readonly Model _primal;

    /// <summary>For each column of the dual, the primal variable, columns first, and the bound that it prices.</summary>
    private readonly List<(int Variable, BasisStatus Side)> _priced = [];
    private readonly SparseMatrixBuilder _matrix = new();
    private readonly List<double> _costs = [];
    private readonly List<double> _lower = [];

    public DualModel(Model primal)
    {
        _primal = primal;
        var sign = primal.Sign();
        var columns = Enumerable.Range(0, primal.ColumnCount);
        double[] origin = [.. columns.Select(j => NearSide(j) switch
        {
            BasisStatus.AtLower => primal.ColumnLower[j],
            BasisStatus.AtUpper => primal.ColumnUpper[j],
            _ => 0,
        })];
        AddRowMultipliers(primal.Matrix.Multiply(origin), sign);
        foreach (var j in columns.Where(j => double.IsFinite(primal.ColumnUpper[j] - primal.ColumnLower[j])))
            AddColumn(j, BasisStatus.AtUpper, [j], [1], sign * (primal.ColumnUpper[j] - origin[j]), isFree: false);

        // The sense is the opposite and the signs follow, so that both models have the same objective at a common basis.
        Model = new Model(_matrix.Build(primal.ColumnCount))
        {
            Sense = sign > 0 ? ObjectiveSense.Maximize : ObjectiveSense.Minimize,
            ObjectiveConstant = primal.ObjectiveAt(origin),
            Costs = [.. _costs],
            ColumnLower = [.. _lower],
            ColumnUpper = [.. _lower.Select(_ => double.PositiveInfinity)],
            RowLower = [.. columns.Select(j => NearSide(j) == BasisStatus.AtLower ? double.NegativeInfinity : sign * primal.Costs[j])],
            RowUpper = [.. columns.Select(j => NearSide(j) == BasisStatus.AtUpper ? double.PositiveInfinity : sign * primal.Costs[j])],
        };
    }

    public Model Model { get; }

    /// <summary>A pivot of the dual as one of the primal: a variable leaves when its multiplier enters.</summary>
    public PivotEvent InPrimal(PivotEvent pivot) =>
        pivot with { Entering = Complement(pivot.Leaving), Leaving = Complement(pivot.Entering) };

    /// <summary>The complementary basis, in which a variable is nonbasic where its multiplier is basic.</summary>
    public Basis PrimalBasis(Basis dual)
    {
        var statuses = new BasisStatus[_primal.ColumnCount + _primal.RowCount];
        Buffers.Fill(statuses, BasisStatus.Basic);
        for (var j = 0; j < _primal.ColumnCount; j++)
        {
            if (dual.Rows[j] == BasisStatus.Basic)
                statuses[j] = NearSide(j);
        }

        for (var k = 0; k < _priced.Count; k++)
        {
            if (dual.Columns[k] == BasisStatus.Basic)
                statuses[_priced[k].Variable] = _priced[k].Side;
        }

        return new Basis([.. statuses.AsSpan(0, _primal.ColumnCount)], [.. statuses.AsSpan(_primal.ColumnCount)]);
    }

    private int Complement(int variable) => variable < _priced.Count ? _priced[variable].Variable : variable - _priced.Count;

    private BasisStatus NearSide(int column) =>
        double.IsFinite(_primal.ColumnLower[column]) ? BasisStatus.AtLower
        : double.IsFinite(_primal.ColumnUpper[column]) ? BasisStatus.AtUpper
        : BasisStatus.Free;

    private void AddRowMultipliers(double[] shifts, int sign)
    {
        var rows = _primal.Matrix.Transpose();
        for (var i = 0; i < shifts.Length; i++)
        {
            var (variable, lower, upper) = (_primal.ColumnCount + i, _primal.RowLower[i], _primal.RowUpper[i]);
            if (double.IsFinite(lower))
            {
                var isEquation = lower == upper;
                AddColumn(variable, BasisStatus.AtLower, rows.RowsOf(i), rows.ValuesOf(i), sign * (lower - shifts[i]), isFree: isEquation);
            }

            if (double.IsFinite(upper) && lower != upper)
                AddColumn(variable, BasisStatus.AtUpper, rows.RowsOf(i), rows.ValuesOf(i), sign * (upper - shifts[i]), isFree: false);
        }
    }

    private void AddColumn(int variable, BasisStatus side, ReadOnlySpan<int> rows, ReadOnlySpan<double> values, double cost, bool isFree)
    {
        // The multiplier of an upper bound is negated, so that it too waits at a lower bound of zero.
        var sign = side == BasisStatus.AtUpper ? -1 : 1;
        for (var k = 0; k < rows.Length; k++)
            _matrix.Add(rows[k], sign * values[k]);
        _matrix.EndColumn();
        _priced.Add((variable, side));
        _costs.Add(sign * cost);
        _lower.Add(isFree ? double.NegativeInfinity : 0);
    }
}
