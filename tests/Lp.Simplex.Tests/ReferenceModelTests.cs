using System.Globalization;
using Lp.Formats;
using Lp.Testing;

namespace Lp.Simplex.Tests;

public sealed class ReferenceModelTests
{
    /// <summary>The larger models take seconds each, and are left to the benchmark, which checks the same things.</summary>
    private const int MostNonzeros = 32_000;

    [Theory]
    [InlineData("netlib", SimplexMethod.Dual)]
    [InlineData("netlib", SimplexMethod.Primal)]
    [InlineData("infeasible", SimplexMethod.Dual)]
    [InlineData("infeasible", SimplexMethod.Primal)]
    public void Published_models_get_their_answers_with_proofs(string folder, SimplexMethod method)
    {
        var rows = SharedData.Expected(folder).Where(row => folder == "infeasible" || Number(row["nonzeros"]) <= MostNonzeros).ToList();
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var model = ModelFile.Read(SharedData.Require(folder, row["file"]));
            var solution = SimplexSolver.Solve(model, new SimplexSettings { Method = method });
            Assert.Equal(row["status"], solution.Status.ToString(), ignoreCase: true);
            Proof.Holds(model, solution);
            if (solution.Objective is { } objective)
                Assert.Equal(Number(row["objective"]), objective, 1e-6 * Math.Max(1, Math.Abs(objective)));
        });
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
