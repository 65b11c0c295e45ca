namespace Lp.Simplex;

/// <summary>Finds the basic variable that ends a primal step, along the state's entering column.</summary>
internal sealed class PrimalRatioTest(SimplexState state)
{
    private readonly BreakpointSearch _search = new();

    public void Reserve() => _search.Reserve(2 * state.RowCount);

    /// <summary>Harris's test: the largest pivot among the bounds reached before any is overshot by more than the tolerance.</summary>
    public Blocker? FirstBound(double direction)
    {
        var positions = state.Column.Indices;
        var column = state.Column.Values[..positions.Length];
        var (points, basics, count) = (_search.Points, state.Basics, 0);
        for (var k = 0; k < positions.Length; k++)
        {
            ref var basic = ref basics[positions[k]];
            ref var point = ref points[count];
            var rising = direction * column[k] < 0;
            point.Id = (2 * k) + (rising ? 1 : 0);
            point.Rate = Math.Abs(column[k]);
            point.Distance = rising ? basic.Upper - basic.Value : basic.Value - basic.Lower;
            count += point.Rate > Tolerances.Pivot & point.Distance < double.PositiveInfinity ? 1 : 0;
        }

        return Choose(count, slope: 0);
    }

    /// <summary>
    /// The long step of phase 1. The sum of violations is piecewise linear along the edge, and its slope rises by |alpha| wherever a
    /// basic variable crosses a bound, inwards or outwards. The step goes on for as long as the sum falls (Wolfe, 1965).
    /// </summary>
    public Blocker? LeastInfeasibility(double direction, double slope)
    {
        var positions = state.Column.Indices;
        var column = state.Column.Values;
        var (points, tolerance, count) = (_search.Points, state.PrimalTolerance, 0);
        for (var k = 0; k < positions.Length; k++)
        {
            var rate = Math.Abs(column[k]);
            if (rate <= Tolerances.Pivot)
                continue;
            ref var basic = ref state.Basics[positions[k]];
            var rising = direction * column[k] < 0;
            var (toNear, toFar) = rising
                ? (basic.Lower - basic.Value, basic.Upper - basic.Value)
                : (basic.Value - basic.Upper, basic.Value - basic.Lower);
            if (toNear > tolerance)
                points[count++] = new Breakpoint { Id = (2 * k) + (rising ? 0 : 1), Distance = toNear, Rate = rate };
            if (toFar >= -tolerance && toFar < double.PositiveInfinity)
                points[count++] = new Breakpoint { Id = (2 * k) + (rising ? 1 : 0), Distance = toFar, Rate = rate };
        }

        return Choose(count, slope * (1 - 1e-9));
    }

    /// <summary>A breakpoint's id is twice its place in the column, plus 1 for an upper bound.</summary>
    private Blocker? Choose(int count, double slope)
    {
        if (count == 0)
            return null;
        var point = _search.Choose(count, slope, state.PrimalTolerance / 2, default(RateDrop));
        var (place, atUpper) = (point.Id / 2, point.Id % 2 == 1);
        return new Blocker(state.Column.Indices[place], state.Column.Values[place], point.Distance / point.Rate, atUpper);
    }

    private readonly struct RateDrop : ISlopeDrop
    {
        public double At(in Breakpoint point) => point.Rate;
    }
}

/// <summary>The basic variable that ends a step. The length is slightly negative when it is already past its bound.</summary>
internal readonly record struct Blocker(int Position, double Pivot, double Length, bool AtUpper);
