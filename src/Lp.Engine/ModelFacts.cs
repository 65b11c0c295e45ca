namespace Lp.Engine;

/// <summary>Small questions that several parts of the engine ask of a model.</summary>
internal static class ModelFacts
{
    /// <summary>The factor that turns the model's objective into one to minimise, and back.</summary>
    public static double Sign(this Model model) => model.Sense == ObjectiveSense.Maximize ? -1 : 1;

    /// <summary>Whether a lower bound is above its own upper bound.</summary>
    public static bool HasCrossedBounds(this Model model) =>
        AnyCrossed(model.ColumnLower, model.ColumnUpper) || AnyCrossed(model.RowLower, model.RowUpper);

    /// <summary>The model with continuous columns, of which those that were semi-continuous reach to zero.</summary>
    public static Model Relaxed(this Model model)
    {
        if (!model.ColumnKinds.Any(IsSemi))
            return model with { ColumnKinds = [] };
        var (lower, upper) = (model.ColumnLower.ToArray(), model.ColumnUpper.ToArray());
        foreach (var (j, _) in model.ColumnKinds.Index().Where(column => IsSemi(column.Item)))
            (lower[j], upper[j]) = lower[j] > upper[j] ? (0, 0) : (Math.Min(0, lower[j]), Math.Max(0, upper[j]));
        return model with { ColumnKinds = [], ColumnLower = [.. lower], ColumnUpper = [.. upper] };
    }

    /// <summary>The relaxation's bounds with the model's kinds, on which <see cref="Residuals"/> takes whole values as exact.</summary>
    public static Model Widened(this Model model) => model.Relaxed() with { ColumnKinds = model.ColumnKinds };

    /// <summary>What a check measures a gap against: the objective with its constant or without, or 1, whichever is largest.</summary>
    public static double GapScale(this Model model, double objective) =>
        Math.Max(1, Math.Max(Math.Abs(objective), Math.Abs(objective - model.ObjectiveConstant)));

    public static bool IsWhole(this ColumnKind kind) => kind is ColumnKind.Integer or ColumnKind.SemiInteger;

    public static bool IsSemi(this ColumnKind kind) => kind is ColumnKind.SemiContinuous or ColumnKind.SemiInteger;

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
