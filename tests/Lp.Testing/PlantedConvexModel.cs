namespace Lp.Testing;

/// <summary>
/// A random convex model around a chosen optimum. The costs are set so that the point meets the Karush-Kuhn-Tucker conditions with
/// chosen multipliers. Columns may be free, quadratics singular, and rows and the objective concave.
/// </summary>
public sealed record PlantedConvexModel(Model Model, IReadOnlyList<double> Point, double Optimum)
{
    public static PlantedConvexModel Generate(int seed, int columns)
    {
        var (random, builder) = (new Random(seed), new ModelBuilder($"convex-{seed}"));
        double Draw(double reach) => reach * ((2 * random.NextDouble()) - 1);
        double[] Vector() => [.. Enumerable.Range(0, columns).Select(_ => Draw(3))];
        var (point, costs, x) = (Vector(), new double[columns], new Variable[columns]);
        for (var j = 0; j < columns; j++)
        {
            var kind = random.Next(4);
            var lower = kind switch { 0 => double.NegativeInfinity, 1 => point[j], _ => point[j] - 1 - random.Next(20) };
            x[j] = builder.AddVariable($"x{j}", lower, kind < 3 ? double.PositiveInfinity : point[j] + 1 + random.Next(20));
            costs[j] = kind == 1 ? random.NextDouble() : 0;
        }

        LinearExpression Form(double[] a) => LinearExpression.Sum(x.Select((variable, j) => a[j] * variable));
        double Dot(double[] a) => a.Zip(point, (entry, value) => entry * value).Sum();

        // The first function has full rank, which makes the optimum the only one.
        (NonlinearExpression Function, double Value) Function(int rank, double multiplier)
        {
            var linear = Vector();
            var (sum, value, gradient) = ((NonlinearExpression)Form(linear), Dot(linear), linear);
            for (var k = 0; k < rank; k++)
            {
                var a = Vector();
                (sum, value) = (sum + (Form(a) * Form(a)), value + (Dot(a) * Dot(a)));
                gradient = [.. gradient.Zip(a, (slope, entry) => slope + (2 * Dot(a) * entry))];
            }

            costs = [.. costs.Zip(gradient, (cost, slope) => cost - (multiplier * slope))];
            return (sum, value);
        }

        var rows = random.Next(5);
        for (var i = 0; i < rows; i++)
        {
            var multiplier = i == 0 || random.Next(2) == 0 ? 0.1 + random.NextDouble() : 0;
            var (function, value) = Function(i == 0 ? columns + 1 : random.Next(columns), multiplier);
            var side = value + (multiplier > 0 ? 0 : 1 + random.Next(10));
            builder.AddConstraint($"r{i}", random.Next(2) == 0 ? function <= side : -function >= -side);
        }

        var (objective, optimum) = Function(rows == 0 ? columns + 1 : random.Next(2) * random.Next(columns), 1);
        (objective, optimum) = (objective + Form(costs), optimum + Dot(costs));
        if (seed % 2 == 0)
            builder.Minimize(objective);
        else
            builder.Maximize(-objective);
        return new(builder.Build(), point, seed % 2 == 0 ? optimum : -optimum);
    }
}
