using Lp.Formats.Text;

namespace Lp.Formats.Models;

/// <summary>Refuses a model whose numbers a file cannot hold, before anything is written.</summary>
internal static class WritableModel
{
    /// <summary>The model as it will read back: a bound that files take for infinity is none.</summary>
    /// <param name="model">The model.</param>
    /// <param name="path">The file, for messages.</param>
    /// <param name="rowsMayCross">Whether the format can hold a row whose lower bound is above its upper one.</param>
    /// <param name="warn">Is told once if any bound is dropped.</param>
    public static Model Of(Model model, string path, bool rowsMayCross, Action<string> warn)
    {
        string? dropped = null;
        Check(model.ColumnLower, model.ColumnUpper, j => $"column '{model.ColumnName(j)}'", mayCross: true);
        Check(model.RowLower, model.RowUpper, i => $"row '{model.RowName(i)}'", rowsMayCross);
        model.CheckConvex();
        foreach (var part in model.NonlinearParts)
        {
            if (part.TermsIn(model).Any(term => double.IsInfinity(2 * term.Coefficient)))
                throw Refusal($"a quadratic coefficient of {part.PlaceIn(model)} is too large to write. Rescale it.");
        }

        if (dropped is null)
            return model;
        warn($"files take 1e20 or more in size for infinity, so such bounds are written as none; for instance, that of {dropped}.");
        return model with
        {
            ColumnLower = AsBounds(model.ColumnLower),
            ColumnUpper = AsBounds(model.ColumnUpper),
            RowLower = AsBounds(model.RowLower),
            RowUpper = AsBounds(model.RowUpper),
        };

        void Check(ImmutableArray<double> lower, ImmutableArray<double> upper, Func<int, string> what, bool mayCross)
        {
            for (var k = 0; k < lower.Length; k++)
            {
                if (lower[k] >= Numbers.InfiniteBound || upper[k] <= -Numbers.InfiniteBound)
                    throw Refusal($"{what(k)} must be 1e20 or more in size, which files take for infinity. Rescale it.");
                if (lower[k] > upper[k] && !mayCross)
                    throw Refusal($"MPS cannot hold {what(k)}, whose bounds are crossed. Write an LP file.");
                if (Numbers.AsBound(lower[k]) != lower[k] || Numbers.AsBound(upper[k]) != upper[k])
                    dropped ??= what(k);
            }
        }

        InputException Refusal(string cause) => new(path, null, cause);
    }

    private static ImmutableArray<double> AsBounds(ImmutableArray<double> bounds) => ImmutableArray.CreateRange(bounds, Numbers.AsBound);
}
