using System.Globalization;
using Lp.Formats;
using Lp.Testing;

namespace Lp.Simplex.Tests;

public sealed class ReferenceModelTests
{
    /// <summary>The larger models take seconds each, and are left to the benchmark, which checks the same things.</summary>
    private const int MostNonzeros = 20_000;

    public static MatrixTheoryData<string, SimplexMethod, bool> Variants { get; } =
        new(["netlib", "infeasible"], [SimplexMethod.Dual, SimplexMethod.Primal], [true, false]);

    [Theory]
    [MemberData(nameof(Variants))]
    public void Published_models_get_their_answers_with_proofs(string folder, SimplexMethod method, bool presolve)
    {
        var rows = SharedData.Expected(folder).Where(row => Number(row["nonzeros"]) <= MostNonzeros).ToList();
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var model = ModelFile.Read(SharedData.Require(folder, row["file"]));
            var solution = SimplexSolver.Solve(model, new SimplexSettings { Method = method, Presolve = presolve });
            Assert.Equal(row["status"], solution.Status.ToString(), ignoreCase: true);
            Proof.Holds(model, solution);
            if (solution.Objective is { } objective)
                Assert.Equal(Number(row["objective"]), objective, 1e-6 * Math.Max(1, Math.Abs(objective)));
        });
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
