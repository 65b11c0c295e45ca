using System.Runtime.InteropServices;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>A variable measured from one of its bounds, so that it is at least zero.</summary>
internal struct Term
{
    public int Variable;
    public VariableBound From;
    public bool IsFromUpper;
    public bool IsWhole;
    public double Coefficient;

    /// <summary>Its value at the point to cut off.</summary>
    public double Value;

    /// <summary>Its greatest value.</summary>
    public double Range;

    /// <summary>Its coefficient in the cut that is being made.</summary>
    public double InCut;
}

/// <summary>
/// An inequality <c>sum of coefficient times term &lt;= side</c>, in which each variable is measured from its nearer bound.
/// Rounding and cover arguments work on this form, and it takes their result back to the columns.
/// </summary>
internal sealed class ShiftedRow(CutPoint point, VariableBounds bounds)
{
    /// <summary>
    /// Other basic columns leave this much in a row of the tableau. It is rounding, and would rule out a cut if they are free.
    /// </summary>
    private const double Noise = 1e-11;

    /// <summary>Bounds that add up to more than this may cancel in a cut's side, and leave an error that the simplex would see.</summary>
    private const double LargeShift = 1e6;

    private readonly List<Term> _terms = [];
    private readonly SparseSum _whole = new(point.ColumnCount + point.RowCount);
    private readonly CutBuilder _builder = new(point);

    public Span<Term> Terms => CollectionsMarshal.AsSpan(_terms);

    public double Side { get; private set; }

    /// <summary>Takes <c>sign equation &lt;= 0</c>. Returns false if a variable in it has no bound.</summary>
    public bool Load(SparseSum equation, double sign, bool withSwitches)
    {
        _terms.Clear();
        _whole.Clear();
        Side = 0;
        foreach (var v in equation.Places)
        {
            var coefficient = sign * equation[v];
            if (point.IsWhole[v])
                _whole.Add(v, coefficient);
            else if (!Add(v, coefficient, withSwitches && v < point.ColumnCount))
                return false;
        }

        foreach (var v in _whole.Places)
        {
            if (!Add(v, _whole[v], withSwitches: false))
                return false;
        }

        return true;
    }

    /// <summary>Measures a term from its other bound, which must be finite.</summary>
    public void Flip(ref Term term)
    {
        Side -= term.Coefficient * term.Range;
        term.From = new VariableBound(-1, term.IsFromUpper ? point.Lower[term.Variable] : point.Upper[term.Variable], 0);
        (term.IsFromUpper, term.Coefficient, term.Value) = (!term.IsFromUpper, -term.Coefficient, term.Range - term.Value);
    }

    /// <summary>The cut <c>sum of InCut times term &lt;= side</c> in the columns, if it is sound and deep enough to use.</summary>
    public Cut? ToCut(string family, double side)
    {
        var shift = 0.0;
        foreach (ref var term in Terms)
        {
            if (term.InCut == 0)
                continue;
            var coefficient = term.IsFromUpper ? -term.InCut : term.InCut;
            side += coefficient * term.From.Constant;
            shift += Math.Abs(coefficient * term.From.Constant);
            _builder.Add(term.Variable, coefficient);
            if (term.From.Switch >= 0)
                _builder.Add(term.From.Switch, -coefficient * term.From.Slope);
        }

        return _builder.Finish(family, shift > LargeShift ? side + (Tolerances.Summation * shift) : side);
    }

    private bool Add(int v, double coefficient, bool withSwitches)
    {
        var (value, range) = (point.Values[v], point.Upper[v] - point.Lower[v]);
        if (coefficient == 0 || (Math.Abs(coefficient) < Noise && !(range < 1e3)))
            return true;
        var (lower, upper) = withSwitches && range > 0
            ? (bounds.Lower[v], bounds.Upper[v])
            : (new VariableBound(-1, point.Lower[v], 0), new VariableBound(-1, point.Upper[v], 0));
        var (above, below) = (value - lower.At(point.Values), upper.At(point.Values) - value);
        var isTie = Math.Abs(above - below) <= Tolerances.Data;
        var isFromUpper = !isTie ? below < above : lower.Switch >= 0 == upper.Switch >= 0 ? coefficient < 0 : upper.Switch >= 0;
        var from = isFromUpper ? upper : lower;
        if (!(Math.Abs(from.Constant) < 1e9))
            return false;

        Side -= coefficient * from.Constant;
        if (from.Switch >= 0)
            _whole.Add(from.Switch, coefficient * from.Slope);
        if (range > 0)
        {
            _terms.Add(new Term
            {
                Variable = v,
                From = from,
                IsFromUpper = isFromUpper,
                IsWhole = point.IsWhole[v],
                Coefficient = isFromUpper ? -coefficient : coefficient,
                Value = Math.Max(0, isFromUpper ? below : above),
                Range = from.Switch >= 0 ? double.PositiveInfinity : range,
            });
        }

        return true;
    }
}
