namespace Lp.Plugins.Classic;

/// <summary>
/// A basis B of a <see cref="StandardForm"/> with its inverse in product form, and a point that meets the equations. A nonbasic
/// variable has whatever value the method gives it, and the basic ones follow.
/// </summary>
internal sealed class SparseBasis
{
    /// <summary>The updates after which the eta file is written afresh, before its errors and its length add up.</summary>
    private const int MostUpdates = 60;

    private readonly EtaFile _inverse = new();
    private int[] _rowOf;

    /// <summary>Starts from a hint, which is repaired if need be, or else from the logicals.</summary>
    public SparseBasis(StandardForm form, Basis? start = null)
    {
        (Form, Values, _rowOf) = (form, new double[form.OwnCount], new int[form.OwnCount]);
        BasisStatus[] statuses = start is not null && start.Columns.Length == form.ColumnCount && start.Rows.Length == form.RowCount
            ? [.. start.Columns, .. start.Rows]
            : new BasisStatus[form.OwnCount];
        for (var j = 0; j < Values.Length; j++)
        {
            var (near, far) = statuses[j] == BasisStatus.AtUpper ? (form.Upper[j], form.Lower[j]) : (form.Lower[j], form.Upper[j]);
            Values[j] = double.IsFinite(near) ? near : double.IsFinite(far) ? far : 0;
        }

        Basic = [.. Enumerable.Range(0, Values.Length).Where(j => statuses[j] == BasisStatus.Basic)];
        Reinvert();
    }

    public StandardForm Form { get; }

    /// <summary>The basic variable of each row. A reinversion reorders them.</summary>
    public int[] Basic { get; private set; }

    /// <summary>The value of each variable. The array is replaced when artificials come or go.</summary>
    public double[] Values { get; private set; }

    /// <summary>The pivots since the last reinversion.</summary>
    public int Updates { get; private set; }

    public bool IsStale => Updates >= MostUpdates;

    public bool IsBasic(int variable) => _rowOf[variable] >= 0;

    /// <summary>The row of a basic variable, or -1.</summary>
    public int RowOf(int variable) => _rowOf[variable];

    /// <summary>Turns v into <c>inverse(B) v</c>.</summary>
    public void Forward(Span<double> vector) => _inverse.Forward(vector);

    /// <summary>Turns v' into <c>v' inverse(B)</c>.</summary>
    public void Backward(Span<double> vector) => _inverse.Backward(vector);

    /// <summary>A variable's column of the tableau: how far each basic variable falls as it rises by 1.</summary>
    public void Column(int variable, Span<double> column)
    {
        column.Clear();
        Form.AddTo(column, variable, 1);
        Forward(column);
    }

    /// <summary>A row of the inverse, whose product with a variable's column is its entry in that row of the tableau.</summary>
    public void InverseRow(int row, Span<double> weights)
    {
        weights.Clear();
        weights[row] = 1;
        Backward(weights);
    }

    /// <summary>The multipliers y at which each basic variable's reduced cost <c>cost - y'a</c> is zero.</summary>
    public void Duals(ReadOnlySpan<double> costs, Span<double> duals)
    {
        for (var i = 0; i < duals.Length; i++)
            duals[i] = costs[Basic[i]];
        Backward(duals);
    }

    /// <summary>Changes a nonbasic variable, and the basic ones with it by its <see cref="Column"/>.</summary>
    public void Move(int variable, double change, ReadOnlySpan<double> column)
    {
        Values[variable] += change;
        for (var i = 0; i < column.Length; i++)
            Values[Basic[i]] -= change * column[i];
    }

    /// <summary>Makes a variable basic in a row, given its <see cref="Column"/>. No value changes.</summary>
    public void Pivot(int row, int entering, ReadOnlySpan<double> column)
    {
        _inverse.Append(row, column);
        (_rowOf[Basic[row]], _rowOf[entering], Basic[row]) = (-1, row, entering);
        Updates++;
    }

    /// <summary>
    /// Makes room for the form's new artificials, nonbasic at zero; or forgets those removed, and puts logicals in their place.
    /// </summary>
    public void Resize()
    {
        var (values, count) = (Values, Values.Length);
        Array.Resize(ref values, Form.VariableCount);
        Array.Resize(ref _rowOf, Form.VariableCount);
        _rowOf.AsSpan(Math.Min(count, _rowOf.Length)).Fill(-1);
        (Values, Basic) = (values, Array.FindAll(Basic, variable => variable < values.Length));
        if (Basic.Length < Form.RowCount)
            Reinvert();
    }

    /// <summary>
    /// Writes the inverse afresh and computes the basic values again. Returns false if the basis had become singular: logicals then
    /// replace its dependent variables, which go to their nearest bounds.
    /// </summary>
    public bool Reinvert()
    {
        var old = Basic;
        (Basic, Updates) = (Reinversion.Write(Form, old, _inverse), 0);
        Array.Fill(_rowOf, -1);
        for (var i = 0; i < Basic.Length; i++)
            _rowOf[Basic[i]] = i;

        var dropped = Array.FindAll(old, variable => !IsBasic(variable));
        foreach (var variable in dropped)
            Values[variable] = NearestBound(variable);
        ComputeValues();
        return dropped.Length == 0;
    }

    /// <summary>Reinverts and returns true, unless the inverse is fresh. No verdict and no doubt should rest on an old one.</summary>
    public bool Refresh()
    {
        if (Updates == 0)
            return false;
        Reinvert();
        return true;
    }

    /// <summary>Makes the basic values meet the equations. Solving for their error, twice, also refines them.</summary>
    public void ComputeValues()
    {
        var error = new double[Basic.Length];
        for (var pass = 0; pass < 2; pass++)
        {
            Array.Clear(error);
            for (var j = 0; j < Values.Length; j++)
            {
                if (Values[j] != 0)
                    Form.AddTo(error, j, Values[j]);
            }

            Forward(error);
            for (var i = 0; i < error.Length; i++)
                Values[Basic[i]] -= error[i];
        }
    }

    /// <summary>The bound nearest to a variable's value, or zero if it has none.</summary>
    public double NearestBound(int variable)
    {
        var (lower, upper, value) = (Form.Lower[variable], Form.Upper[variable], Values[variable]);
        return upper - value < value - lower ? upper : double.IsFinite(lower) ? lower : 0;
    }

    /// <summary>The direction in which all variables move as a nonbasic one moves by <paramref name="sign"/>.</summary>
    public double[] Ray(int variable, double sign, ReadOnlySpan<double> column)
    {
        var ray = new double[Values.Length];
        ray[variable] = sign;
        for (var i = 0; i < column.Length; i++)
            ray[Basic[i]] = -sign * column[i];
        return ray;
    }

    /// <summary>The statuses of the columns and rows.</summary>
    public Basis ToBasis()
    {
        BasisStatus StatusOf(int j) => IsBasic(j) ? BasisStatus.Basic
            : NearestBound(j) == Form.Lower[j] ? BasisStatus.AtLower
            : NearestBound(j) == Form.Upper[j] ? BasisStatus.AtUpper
            : BasisStatus.Free;
        return new Basis(
            [.. Enumerable.Range(0, Form.ColumnCount).Select(StatusOf)],
            [.. Enumerable.Range(Form.ColumnCount, Form.RowCount).Select(StatusOf)]);
    }
}
