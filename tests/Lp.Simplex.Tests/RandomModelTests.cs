using Lp.Testing;

namespace Lp.Simplex.Tests;

public sealed class RandomModelTests
{
    internal static int Seeds { get; } = SeedCount.Or(1000);

    public static MatrixTheoryData<SimplexMethod, EdgePricing> Variants { get; } =
        new([SimplexMethod.Dual, SimplexMethod.Primal], Enum.GetValues<EdgePricing>());

    [Theory]
    [MemberData(nameof(Variants))]
    public void Every_answer_comes_with_a_proof(SimplexMethod method, EdgePricing pricing)
    {
        var statuses = new HashSet<SolveStatus>();
        ForEachSeed(random =>
        {
            var model = new DenseModel(random, maxSize: random.Next(10) == 0 ? 50 : 10).ToModel();
            var (scaling, presolve, crash) = (random.Next(4) > 0, random.Next(3) == 0, random.Next(2) == 0);
            SimplexSettings settings = new() { Method = method, Pricing = pricing, Scaling = scaling, Presolve = presolve, Crash = crash };
            var solution = SimplexSolver.Solve(model, settings);
            Proof.Holds(model, solution);
            statuses.Add(solution.Status);
        });
        Assert.Equal([SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded], statuses.Order());
    }

    [Theory]
    [InlineData(SimplexMethod.Dual)]
    [InlineData(SimplexMethod.Primal)]
    public void Order_and_units_do_not_change_the_answer(SimplexMethod method) => ForEachSeed(random =>
    {
        var model = new DenseModel(random, maxSize: 15).ToModel();
        var disguised = Disguise.Of(model, random);
        var expected = SimplexSolver.Solve(model);
        var actual = SimplexSolver.Solve(disguised, new SimplexSettings { Method = method });
        Proof.Holds(disguised, actual);
        Assert.Equal(expected.Status, actual.Status);
        Assert.Equal(expected.Objective ?? 0, actual.Objective ?? 0, 1e-6 * Math.Max(1, Math.Abs(expected.Objective ?? 0)));
    });

    internal static void ForEachSeed(Action<Random> test)
    {
        for (var seed = 0; seed < Seeds; seed++)
        {
            try
            {
                test(new Random(seed));
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Seed {seed} failed.", error);
            }
        }
    }
}
