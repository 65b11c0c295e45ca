using Lp.Formats;

namespace Lp.Classic.Tests;

public sealed class PrimalDualGapTests
{
    /// <summary>Netlib's reference for adlittle.</summary>
    private const double Optimum = 225494.96316238;

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.01)]
    public void Variant_2_stops_early_with_a_pair_that_proves_the_gap(double gap)
    {
        var (model, answer) = Solve(2, new() { Gap = gap });

        Assert.Equal(SolveStatus.Optimal, answer.Status);
        Assert.InRange(answer.Iterations, 1, Solve(2, default).Answer.Iterations - 1);
        Assert.InRange(Residuals.OfPoint(model, answer.Values.AsSpan()), 0, 1e-9);
        Assert.InRange(answer.Objective!.Value - answer.Bound!.Value, 1, gap * answer.Objective.Value);
        ProvesItsBound(model, answer);
    }

    [Theory]
    [InlineData(2, null)]
    [InlineData(2, 0.0)]
    [InlineData(1, 0.2)]
    [InlineData(3, 0.2)]
    [InlineData(4, 0.2)]
    public void Any_other_solve_is_exact(int variant, double? gap) =>
        Assert.Equal(Optimum, Solve(variant, new() { Gap = gap }).Answer.Objective!.Value, 1e-6);

    [Theory]
    [MemberData(nameof(PrimalDualTests.Variants), MemberType = typeof(PrimalDualTests))]
    public void A_limit_leaves_a_proven_bound(int variant)
    {
        var (model, answer) = Solve(variant, new() { IterationLimit = Solve(variant, default).Answer.Iterations - 5 });

        Assert.Equal(SolveStatus.Limit, answer.Status);
        Assert.True(variant != 2 || answer.Objective >= Optimum);
        ProvesItsBound(model, answer);
    }

    private static void ProvesItsBound(Model model, Solution answer)
    {
        var proof = Residuals.OfMultipliers(model, 1, answer.Duals.AsSpan());
        Assert.InRange(proof.Violation, 0, 1e-9);
        Assert.Equal(proof.Value, answer.Bound!.Value, 1e-6);
        Assert.InRange(answer.Bound.Value, double.MinValue, Optimum + 1e-6);
    }

    private static (Model Model, Solution Answer) Solve(int variant, SolveContext context)
    {
        var (model, algorithm) = (ModelFile.Read(SharedData.Require("netlib", "adlittle.mps.gz")), new PrimalDualAlgorithm());
        return (model, algorithm.Solve(model, new Method(algorithm, $"variant={variant}").Options, context));
    }
}
