using System.CommandLine;

namespace Lp.Cli;

/// <summary>The arguments and options that several commands have, with one name and meaning in all.</summary>
internal static class SharedFlags
{
    public const string ModelDescription = "An MPS, CPLEX LP or SMPS core file, plain or packed; - is standard input.";

    public static Argument<string> Model() => new("MODEL") { Description = ModelDescription };

    public static Option<string?> Dec() => Flags.Text("--dec", "FILE", "The model's blocks, as a .dec or .block file.");

    public static Option<string?> ReadBasis() => Flags.Text("--read-basis", "FILE", "Solve directly, starting from this MPS basis file.");

    public static Option<bool> Relax() => Flags.Switch("--relax", "Drop integrality, and take the linear relaxation.");

    public static Option<string[]> Plugins() =>
        Flags.Repeated("--plugins", "DIR", "Also load plugins from this folder, which is one plugin's or holds plugin folders.");

    public static Option<string?> Solution() =>
        Flags.Text("--solution", "FILE", "Write the values, duals and proof: as JSON, or as .csv or .sol by the extension.");

    public static Option<string?> Report(string content) => Flags.Text("--report", "FILE.html", $"Write one page that shows {content}.");

    public static Option<bool> Json(string content) => Flags.Switch("--json", $"Print {content} as one line of JSON.");
}
