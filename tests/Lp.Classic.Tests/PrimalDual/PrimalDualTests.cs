using Lp.Formats;
using Lp.Simplex;

namespace Lp.Classic.Tests;

public sealed class PrimalDualTests
{
    public static TheoryData<int> Variants => [1, 2, 3, 4];

    [Theory]
    [MemberData(nameof(Variants))]
    public void Conforms(int variant) => Of(variant).Conforms();

    [Theory]
    [MemberData(nameof(Variants))]
    public void Solves_the_textbook(int variant) => Of(variant).SolvesTheTextbook();

    [Theory]
    [MemberData(nameof(Variants))]
    public void Agrees_with_dual(int variant) => Of(variant).AgreesWithDual();

    [Theory]
    [MemberData(nameof(Variants))]
    public void Solves_the_40_smallest_Netlib_models(int variant) => Of(variant).SolvesNetlib(40);

    [Theory(Explicit = true)]
    [MemberData(nameof(Variants))]
    public void Agrees_with_dual_on_dependent_rows_and_parallel_columns(int variant)
    {
        for (var seed = 0; seed < 5000; seed++)
        {
            var random = new Random(seed);
            var model = new DenseModel(random, seed % 10 == 0 ? 60 : 15).WithRepeats().ToModel();
            var expected = SimplexSolver.Solve(model, new SimplexSettings { Method = SimplexMethod.Dual });
            Of(variant).Answers($"Seed {seed}", seed % 3 == 0 ? Disguise.Of(model, random) : model, expected.Status, expected.Objective);
        }
    }

    [Theory(Explicit = true)]
    [MemberData(nameof(Variants))]
    public void Solves_them_shuffled_and_rescaled(int variant)
    {
        foreach (var row in SharedData.Expected("netlib").OrderBy(row => WorkedExamples.Number(row["nonzeros"])).Take(40))
        {
            var model = Disguise.Of(ModelFile.Read(SharedData.Require("netlib", row["file"])), new Random(variant));
            Of(variant).Answers(row["file"], model, SolveStatus.Optimal, WorkedExamples.Number(row["objective"]));
        }
    }

    private static Method Of(int variant) => new(new PrimalDualAlgorithm(), $"variant={variant}");
}
