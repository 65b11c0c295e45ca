using Lp.Testing;

namespace Lp.Engine.Tests;

public sealed class ClassicBlockSolverTests(Fleet fleet)
{
    [Theory]
    [InlineData("revised", null), InlineData("tableau", null)]
    [InlineData("primal-dual", "1"), InlineData("primal-dual", "2"), InlineData("primal-dual", "3"), InlineData("primal-dual", "4")]
    [InlineData("interval", "primal"), InlineData("interval", "dual"), InlineData("interval", "subopt1"), InlineData("interval", "subopt2")]
    [InlineData("interval", "equivalent"), InlineData("interval", "dual-problem")]
    public async Task A_classic_method_solves_the_rations_of_a_feed_mill_on_workers(string algorithm, string? variant)
    {
        var problem = Feed(rations: 4, ingredients: 9, nutrients: 4);
        var options = Fleet.Decomposed with
        {
            Algorithm = algorithm,
            AlgorithmOptions = variant is null ? [] : new Dictionary<string, string> { ["variant"] = variant },
            MasterAlgorithm = "dual",
        };

        var result = await fleet.SolveAsync(problem, options, WorkerKind.Grpc);

        var optimum = (await fleet.SolveAsync(problem, Fleet.Direct)).Solution.Objective!.Value;
        Proof.Holds(problem.Model, result.Solution);
        Assert.Equal((SolveMethod.DantzigWolfe, algorithm), (result.Method, result.Algorithm));
        Assert.Equal(optimum, result.Solution.Objective!.Value, 1e-6 * optimum);
        Assert.InRange(result.Rounds!.Value, 2, int.MaxValue);
    }

    /// <summary>
    /// Each ration keeps its nutrients near those of a hidden recipe, and the stocks are little more than the recipes need.
    /// </summary>
    private static Problem Feed(int rations, int ingredients, int nutrients)
    {
        var (random, builder) = (new Random(1), new ModelBuilder());
        double[] Draw(int count, int least, int most) => [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(least, most))];
        double[][] contents = [.. Enumerable.Range(0, nutrients).Select(_ => Draw(ingredients, 0, 30))];
        var (prices, tonnes, needed) = (Draw(ingredients, 50, 150), Draw(rations, 5, 200), new double[ingredients]);
        var shares = new Variable[rations][];
        for (var k = 0; k < rations; k++)
        {
            var weights = Draw(ingredients, 1, 10);
            var recipe = Array.ConvertAll(weights, weight => weight / weights.Sum());
            var mix = shares[k] = [.. recipe.Select((_, j) => builder.AddVariable($"x_{k}_{j}", upper: 0.6))];
            builder.AddConstraint($"mix_{k}", LinearExpression.Sum(mix).EqualTo(1), k);
            foreach (var (n, content) in contents.Index())
            {
                var level = content.Zip(recipe, (amount, share) => amount * share).Sum();
                var supplied = LinearExpression.Sum(content.Zip(mix, (amount, share) => amount * share));
                builder.AddConstraint($"nutrient_{k}_{n}", supplied.Between(Math.Floor(0.9 * level), Math.Ceiling(1.2 * level)), k);
            }

            for (var j = 0; j < ingredients; j++)
                needed[j] += tonnes[k] * recipe[j];
        }

        LinearExpression Used(int j) => LinearExpression.Sum(shares.Select((mix, k) => tonnes[k] * mix[j]));
        for (var j = 0; j < ingredients; j++)
            builder.AddConstraint($"stock_{j}", Used(j) <= Math.Ceiling(1.3 * needed[j]));
        builder.Minimize(LinearExpression.Sum(prices.Select((price, j) => price * Used(j))));
        return builder.BuildProblem();
    }
}
