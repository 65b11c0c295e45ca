using Lp.Simplex;

namespace Lp.Plugins.Simplex;

/// <summary>The options of the simplex plugins, and the way from their values to the toolkit's settings.</summary>
internal static class SimplexOptions
{
    private static readonly AlgorithmOption<string> Pricing = AlgorithmOption.Choice(
        "pricing",
        "How candidates are weighed. 'auto' is steepest edge, and Devex where that is cheaper.",
        "auto",
        ["auto", "steepest-edge", "devex"]);

    private static readonly AlgorithmOption<bool> Scaling = AlgorithmOption.Flag("scaling", "Scale the rows and columns.", true);

    private static readonly AlgorithmOption<bool> Crash =
        AlgorithmOption.Flag("crash", "Start from a basis that has columns in place of equations' logicals.", true);

    private static readonly AlgorithmOption<bool> Presolve =
        AlgorithmOption.Flag("presolve", "Reduce the model first, in a direct solve.", true);

    private static readonly AlgorithmOption<string> Dualize =
        Switch("dualize", "Go through the model's dual, in a direct solve. 'auto' does for a tall model.");

    private static readonly AlgorithmOption<string> Sifting =
        Switch("sifting", "Work on a growing set of columns, in a direct solve. 'auto' does for a wide model.");

    private static readonly AlgorithmOption[] WholeModelOnly = [Presolve, Dualize, Sifting];

    public static IReadOnlyList<AlgorithmOption> All { get; } = [Pricing, Scaling, Crash, Presolve, Dualize, Sifting];

    /// <param name="method">The plugin's method.</param>
    /// <param name="options">The user's values.</param>
    /// <param name="isWarm">Whether the solve is a session's or starts from a basis, and so must keep the model as it is.</param>
    public static SimplexSettings Read(SimplexMethod method, IReadOnlyDictionary<string, string> options, bool isWarm)
    {
        bool? IsOn(AlgorithmOption<string> option) => option.Read(options) switch { "on" => true, "off" => false, _ => null };
        if (isWarm && Array.Find(WholeModelOnly, option => options.GetValueOrDefault(option.Name) == "on") is { } refused)
            throw new InputException($"The option {refused.Name}=on needs a direct solve without a starting basis. Leave it out.");
        if (IsOn(Dualize) == true && IsOn(Sifting) == true)
            throw new InputException("The options dualize=on and sifting=on exclude each other.");

        return new SimplexSettings
        {
            Method = method,
            Scaling = Scaling.Read(options),
            Crash = Crash.Read(options),
            Presolve = Presolve.Read(options),
            Dualize = IsOn(Dualize),
            Sifting = IsOn(Sifting),
            Pricing = Pricing.Read(options) switch
            {
                "steepest-edge" => EdgePricing.SteepestEdge,
                "devex" => EdgePricing.Devex,
                _ => EdgePricing.Automatic,
            },
        };
    }

    private static AlgorithmOption<string> Switch(string name, string description) =>
        AlgorithmOption.Choice(name, description, "auto", ["auto", "on", "off"]);
}
