namespace Lp.Bench;

/// <summary>The cheapest mix of ingredients whose nutrients each lie between two bounds (the interval dissertation, chapter 1).</summary>
internal static class FeedMix
{
    /// <summary>The share of the ingredients that hold a given nutrient.</summary>
    private const double Density = 0.7;

    /// <summary>The ingredients of the hidden mix, which makes the model feasible.</summary>
    private const int Mixed = 12;

    /// <summary>The last nutrient is the weight, which must be 1. Each other bound is 5 to 30% away from a hidden mix.</summary>
    public static Model Generate(int nutrients, int ingredients, int seed)
    {
        var random = new Random(seed);
        var builder = new SparseMatrixBuilder();
        for (var j = 0; j < ingredients; j++)
        {
            for (var i = 0; i < nutrients - 1; i++)
                builder.Add(i, random.NextDouble() < Density ? Math.Round(0.1 + (9.9 * Math.Pow(random.NextDouble(), 2)), 2) : 0);
            builder.Add(nutrients - 1, 1);
            builder.EndColumn();
        }

        double[] hidden = [.. Enumerable.Range(0, ingredients).Select(j => j < Mixed ? 1.0 / Mixed : 0)];
        random.Shuffle(hidden);
        var matrix = builder.Build(nutrients);
        var contents = matrix.Multiply(hidden)[..^1];
        double Margin() => 0.05 + (0.25 * random.NextDouble());
        return new Model(matrix)
        {
            Name = $"mix-{nutrients}x{ingredients}-{seed}",
            Costs = [.. hidden.Select(_ => random.Next(1000, 10000) / 100.0)],
            ColumnLower = [.. hidden.Select(_ => 0.0)],
            ColumnUpper = [.. hidden.Select(_ => double.PositiveInfinity)],
            RowLower = [.. contents.Select(content => content * (1 - Margin())), 1],
            RowUpper = [.. contents.Select(content => content * (1 + Margin())), 1],
        };
    }
}
