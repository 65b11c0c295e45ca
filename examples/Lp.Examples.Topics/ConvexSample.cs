namespace Lp.Examples.Topics;

/// <summary>Solves an integer model with a quadratic row, and a function given as code in its objective.</summary>
internal static class ConvexSample
{
    public static async Task RunAsync(Solver solver)
    {
        var builder = new ModelBuilder();
        var x = builder.AddVariable("x", upper: 10);
        var y = builder.AddVariable("y", upper: 10, kind: ColumnKind.Integer);
        var growth = NonlinearExpression.Convex([x], (values, gradient) => gradient[0] = Math.Exp(values[0]));
        builder.AddConstraint("disc", x * x + (y - 1) * (y - 1) <= 9);
        builder.Minimize(growth - 4 * x - y);

        var solution = (await solver.SolveAsync(builder.Build(), new SolveOptions { Gap = 1e-6 })).Solution;
        Console.WriteLine($"{solution.Objective:F3} at x = {solution.ValueOf(x):F1}, y = {solution.ValueOf(y):F0}");
    }
}
