using static Lp.Conformance.Verdict;

namespace Lp.Conformance;

/// <summary>
/// Checks points, rays and multipliers by weak duality: for any y, the least of y'r over the rows' bounds plus the least of
/// (c - A'y)'x over the columns' bounds is at most the minimum. With c = 0, a positive sum proves that no point is feasible.
/// It shares no arithmetic with the checks that a plugin can call.
/// </summary>
internal static class Proofs
{
    /// <summary>What the engine's check allows, relative to the size of the terms.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>What a certificate scaled to a largest entry of 1 must prove, to stand clear of rounding.</summary>
    private const double Margin = 1e-9;

    /// <summary>The factor that turns the objective into one to minimise.</summary>
    public static int Sign(Model model) => model.Sense == ObjectiveSense.Maximize ? -1 : 1;

    public static bool Near(double value, double right) => Math.Abs(value - right) <= Tolerance * Math.Max(1, Math.Abs(right));

    public static void Same(ImmutableArray<double> given, double[] right, string what, string formula)
    {
        var values = Complete(given, right.Length, what);
        for (var k = 0; k < right.Length; k++)
        {
            if (!Near(values[k], right[k]))
                throw Fail($"Entry {k} of its {what} is {values[k]}, but {formula} gives {right[k]}.");
        }
    }

    public static void Point(Model model, ImmutableArray<double> values)
    {
        var x = Complete(values, model.ColumnCount, "values");
        WithinBounds(model, x, isRay: false);
        for (var j = 0; j < model.ColumnKinds.Length; j++)
        {
            if (model.ColumnKinds[j] == ColumnKind.Integer && Math.Abs(x[j] - Math.Round(x[j])) > Tolerance)
                throw Fail($"The integer column {j} has the value {x[j]}.");
        }
    }

    public static void Ray(Model model, ImmutableArray<double> given)
    {
        var ray = Normalised(Complete(given, model.ColumnCount, "ray entries"));
        WithinBounds(model, ray, isRay: true);
        var slope = model.Costs.Zip(ray, (cost, step) => cost * step).Sum();
        Require(Sign(model) * slope < -Margin, $"Its ray does not improve the objective, which moves along it at the rate {slope}.");
    }

    public static void Duals(Model model, ImmutableArray<double> given, ImmutableArray<double> reducedCosts, double optimum)
    {
        var (duals, sign) = (Complete(given, model.RowCount, "duals"), Sign(model));
        string? Flaw(int factor)
        {
            var (least, flaw) = Least(model, sign, Array.ConvertAll(duals, dual => factor * dual));
            var bound = (sign * least) + model.ObjectiveConstant;
            return flaw ?? (Near(bound, optimum) ? null : $"they give the bound {bound}, and the optimum is {optimum}");
        }

        if (Flaw(sign) is { } found)
        {
            throw Fail(Flaw(-sign) is null
                ? "Its duals have the wrong sign. "
                    + "A dual is the rate at which the objective, in the model's own sense, moves with the bound."
                : $"Its duals do not prove the optimum: {found}.");
        }

        if (!reducedCosts.IsDefaultOrEmpty)
            Same(reducedCosts, [.. model.Costs.Select((cost, j) => cost - model.Matrix.Dot(j, duals))], "reduced costs", "c - A'y");
    }

    public static void Farkas(Model model, ImmutableArray<double> given)
    {
        var farkas = Normalised(Complete(given, model.RowCount, "Farkas multipliers"));
        if (model.ColumnLower.Concat(model.RowLower).Zip(model.ColumnUpper.Concat(model.RowUpper)).Any(pair => pair.First > pair.Second))
            return;

        string? Flaw(int factor)
        {
            var (least, flaw) = Least(model, 0, Array.ConvertAll(farkas, multiplier => factor * multiplier));
            return flaw ?? (least > Margin ? null : "the combined row can be met within the columns' bounds");
        }

        if (Flaw(1) is { } found)
        {
            throw Fail(Flaw(-1) is null
                ? "Its Farkas multipliers have the wrong sign. A positive one multiplies the row's lower bound."
                : $"Its Farkas multipliers prove nothing: {found}.");
        }
    }

    private static (double Least, string? Flaw) Least(Model model, int costFactor, double[] y)
    {
        var least = 0.0;
        string? flaw = null;
        for (var i = 0; i < y.Length; i++)
            Add(y[i], model.RowLower[i], model.RowUpper[i], 1, "multiplier of row", i);
        for (var j = 0; j < model.ColumnCount; j++)
        {
            var cost = costFactor * model.Costs[j];
            Add(cost - model.Matrix.Dot(j, y), model.ColumnLower[j], model.ColumnUpper[j], Math.Abs(cost), "reduced cost of column", j);
        }

        return (least, flaw);

        void Add(double rate, double lower, double upper, double size, string what, int index)
        {
            var bound = rate > 0 ? lower : upper;
            if (double.IsFinite(bound))
                least += rate * bound;
            else if (Math.Abs(rate) > Tolerance * Math.Max(1, size))
                flaw ??= $"the {what} {index} has a sign that needs a finite {(rate > 0 ? "lower" : "upper")} bound";
        }
    }

    private static void WithinBounds(Model model, double[] x, bool isRay)
    {
        var (activities, sizes) = (new double[model.RowCount], new double[model.RowCount]);
        for (var j = 0; j < x.Length; j++)
        {
            Within(x[j], model.ColumnLower[j], model.ColumnUpper[j], Math.Abs(x[j]), "column", j);
            for (var k = model.Matrix.Starts[j]; k < model.Matrix.Starts[j + 1]; k++)
            {
                var (i, term) = (model.Matrix.Rows[k], model.Matrix.Values[k] * x[j]);
                (activities[i], sizes[i]) = (activities[i] + term, Math.Max(sizes[i], Math.Abs(term)));
            }
        }

        for (var i = 0; i < activities.Length; i++)
            Within(activities[i], model.RowLower[i], model.RowUpper[i], sizes[i], "row", i);

        void Within(double value, double lower, double upper, double size, string kind, int index)
        {
            var slack = Tolerance * Math.Max(1, size);
            double Limit(double bound) => isRay && double.IsFinite(bound) ? 0 : bound;
            if (value >= Limit(lower) - slack && value <= Limit(upper) + slack)
                return;
            throw Fail(isRay
                ? $"Its ray moves {kind} {index} at the rate {value}, and so out of [{lower}, {upper}]."
                : $"Its point is not feasible: {kind} {index} is {value}, outside [{lower}, {upper}].");
        }
    }

    private static double[] Complete(ImmutableArray<double> given, int count, string what)
    {
        var values = given.AsSpan().ToArray();
        Require(values.Length == count, $"It gives {values.Length} {what} where {count} are needed.");
        Require(Array.TrueForAll(values, double.IsFinite), $"Its {what} are not all finite numbers.");
        return values;
    }

    private static double[] Normalised(double[] vector)
    {
        var largest = vector.Select(Math.Abs).DefaultIfEmpty().Max();
        return Array.ConvertAll(vector, value => largest > 0 ? value / largest : 0);
    }
}
