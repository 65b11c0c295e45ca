using Lp.Common;

namespace Lp.Engine.Checking;

/// <summary>
/// Decides in rational arithmetic whether a basis is optimal. With a variable r = Ax for each row, the equations are [A -I](x, r) = 0, so
/// the basic values solve B v = -N v_N, the duals solve B'y = c_B, and the reduced cost of a row's variable is its dual.
/// </summary>
internal sealed class ExactBasis(Model model, BasisStatus[] statuses)
{
    /// <summary>Adds the conditions of optimality to a list, and gives the objective if the basis has a point.</summary>
    /// <exception cref="InputException">There is no basis, or a basis cannot prove the claim.</exception>
    public static string? Check(Model model, Solution claim, List<CheckCondition> found, CancellationToken cancellation)
    {
        model.CheckLinear("An exact check");
        if (model.HasIntegers)
            throw new InputException("An exact check takes no integer columns. Use --relax to check a basis of the relaxation.");
        if (claim.Status is SolveStatus.Infeasible or SolveStatus.Unbounded)
            throw new InputException("An exact check is of an optimal basis, but the solution says that there is no optimum.");
        return claim.Basis is { } basis
            ? new ExactBasis(model, [.. basis.Columns, .. basis.Rows]).Check(found, cancellation)
            : throw new InputException("An exact check needs a basis, and the solution has none. Solve with --method direct to get one.");
    }

    private string? Check(List<CheckCondition> found, CancellationToken cancellation)
    {
        int[] variables = [.. Enumerable.Range(0, statuses.Length)];
        var columns = Array.ConvertAll(variables, Column);
        var basic = Array.FindAll(variables, k => statuses[k] == BasisStatus.Basic);
        var factors = basic.Length == model.RowCount ? RationalLu.Of(Array.ConvertAll(basic, k => columns[k]), cancellation) : null;
        var fault = basic.Length == model.RowCount ? "it is singular" : $"{basic.Length} basic variables for {model.RowCount} rows";
        found.Add(new("exact basis", factors is not null, factors is null ? 1 : 0, factors is null ? fault : null));
        if (factors is null)
            return null;

        var bounds = Array.ConvertAll(variables, k => Exact(Conditions.BoundsOf(model, k)));
        var values = Array.ConvertAll(variables, k => Rest(statuses[k], bounds[k].Lower, bounds[k].Upper));
        var side = new Rational[model.RowCount];
        foreach (var k in variables.Where(k => values[k].Sign != 0))
            Array.ForEach(columns[k], entry => side[entry.Row] -= entry.Value * values[k]);
        foreach (var (k, value) in basic.Zip(factors.Solve(side)))
            values[k] = value;
        found.Add(Worst("exact feasibility", k =>
            values[k] < bounds[k].Lower ? bounds[k].Lower - values[k] : values[k] > bounds[k].Upper ? values[k] - bounds[k].Upper : null));

        Rational[] costs = [.. model.Costs.Select(Rational.Of), .. new Rational[model.RowCount]];
        var duals = factors.SolveTransposed(Array.ConvertAll(basic, k => costs[k]));
        found.Add(Worst("exact dual feasibility", k =>
        {
            cancellation.ThrowIfCancellationRequested();
            if (statuses[k] == BasisStatus.Basic)
                return null;
            var rate = columns[k].Aggregate(costs[k], (rest, entry) => rest - (entry.Value * duals[entry.Row]));
            return rate.Sign == 0 || values[k] == (model.Sign() * rate.Sign > 0 ? bounds[k].Lower : bounds[k].Upper) ? null : rate.Abs();
        }));
        return variables.Where(k => costs[k].Sign != 0)
            .Aggregate(Rational.Of(model.ObjectiveConstant), (sum, k) => sum + (costs[k] * values[k])).ToString();
    }

    private static (Rational? Lower, Rational? Upper) Exact((double, double) bounds) => (Exact(bounds.Item1), Exact(bounds.Item2));

    private static Rational? Exact(double bound) => double.IsFinite(bound) ? Rational.Of(bound) : null;

    /// <summary>A side that has no bound is read as the other one. A basic variable starts at zero.</summary>
    private static Rational Rest(BasisStatus status, Rational? lower, Rational? upper) =>
        status == BasisStatus.Basic ? 0 : (status == BasisStatus.AtUpper ? upper ?? lower : lower ?? upper) ?? 0;

    private (int Row, Rational Value)[] Column(int k) => k < model.ColumnCount
        ? [.. model.Matrix.RowsOf(k).ToArray().Zip(model.Matrix.ValuesOf(k).ToArray(), (row, value) => (row, Rational.Of(value)))]
        : [(k - model.ColumnCount, -1)];

    private CheckCondition Worst(string name, Func<int, Rational?> violationOf)
    {
        var (worst, place) = (default(Rational), -1);
        for (var k = 0; k < statuses.Length; k++)
        {
            if (violationOf(k) is { } violation && violation > worst)
                (worst, place) = (violation, k);
        }

        return new(name, place < 0, worst.ToDouble(), place < 0 ? null : Conditions.PlaceOf(model, place));
    }
}
