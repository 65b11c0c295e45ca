namespace Lp;

/// <summary>What every algorithm asks of a model.</summary>
internal static class ModelFacts
{
    /// <summary>The factor that turns the objective into one to minimise, and back.</summary>
    public static int Sign(this Model model) => model.Sense == ObjectiveSense.Maximize ? -1 : 1;

    /// <summary>Whether a column or row has its lower bound above its upper.</summary>
    public static bool HasCrossedBounds(this Model model) =>
        model.ColumnLower.Concat(model.RowLower).Zip(model.ColumnUpper.Concat(model.RowUpper)).Any(bounds => bounds.First > bounds.Second);
}
