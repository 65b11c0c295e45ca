namespace Lp.Engine;

/// <summary>Small questions that several parts of the engine ask of a model.</summary>
internal static class ModelFacts
{
    /// <summary>The factor that turns the model's objective into one to minimise, and back.</summary>
    public static double Sign(this Model model) => model.Sense == ObjectiveSense.Maximize ? -1 : 1;

    /// <summary>Whether a lower bound is above its own upper bound.</summary>
    public static bool HasCrossedBounds(this Model model) =>
        AnyCrossed(model.ColumnLower, model.ColumnUpper) || AnyCrossed(model.RowLower, model.RowUpper);

    private static bool AnyCrossed(ImmutableArray<double> lower, ImmutableArray<double> upper)
    {
        for (var k = 0; k < lower.Length; k++)
        {
            if (lower[k] > upper[k])
                return true;
        }

        return false;
    }
}
