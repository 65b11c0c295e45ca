using Lp.Simplex;

namespace Lp.Plugins.Simplex;

/// <summary>The options of the simplex plugins, and the way from their values to the toolkit's settings.</summary>
internal static class SimplexOptions
{
    private static readonly string[] WholeModelOnly = ["presolve", "dualize", "sifting"];
    private static readonly string[] Switches = ["auto", "on", "off"];

    public static IReadOnlyList<AlgorithmOption> All { get; } =
    [
        AlgorithmOption.Choice(
            "pricing",
            "How candidates are weighed; auto is steepest edge, and Devex where that is cheaper.",
            "auto",
            ["auto", "steepest-edge", "devex"]),
        AlgorithmOption.Flag("scaling", "Whether rows and columns are scaled.", true),
        AlgorithmOption.Flag("crash", "Whether the first basis has columns in place of equations' logicals.", true),
        AlgorithmOption.Flag("presolve", "Whether a direct solve reduces the model first.", true),
        AlgorithmOption.Choice("dualize", "Whether a direct solve goes through the model's dual; auto does for a tall model.", "auto", Switches),
        AlgorithmOption.Choice("sifting", "Whether a direct solve works on a growing set of columns; auto does for a wide model.", "auto", Switches),
    ];

    /// <param name="method">The plugin's method.</param>
    /// <param name="options">The user's values.</param>
    /// <param name="isWarm">Whether the solve is a session's or starts from a basis, and so must keep the model as it is.</param>
    public static SimplexSettings Read(SimplexMethod method, IReadOnlyDictionary<string, string> options, bool isWarm)
    {
        bool? Switch(string name) => options.GetValueOrDefault(name) switch { "on" => true, "off" => false, _ => null };
        if (isWarm && Array.Find(WholeModelOnly, name => Switch(name) == true) is { } option)
            throw new InputException($"The option {option}=on needs a direct solve without a starting basis. Leave it out.");
        if (Switch("dualize") == true && Switch("sifting") == true)
            throw new InputException("The options dualize=on and sifting=on exclude each other.");

        return new SimplexSettings
        {
            Method = method,
            Scaling = Switch("scaling") ?? true,
            Crash = Switch("crash") ?? true,
            Presolve = Switch("presolve") ?? true,
            Dualize = Switch("dualize"),
            Sifting = Switch("sifting"),
            Pricing = options.GetValueOrDefault("pricing") switch
            {
                "steepest-edge" => EdgePricing.SteepestEdge,
                "devex" => EdgePricing.Devex,
                _ => EdgePricing.Automatic,
            },
        };
    }
}
