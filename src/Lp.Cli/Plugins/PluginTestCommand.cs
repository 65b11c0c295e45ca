using System.CommandLine;
using System.Text.Json.Nodes;
using Lp.Conformance;
using Lp.Runtime;

namespace Lp.Cli;

/// <summary><c>lpf plugins test</c>.</summary>
internal sealed class PluginTestCommand : CommandWithExamples
{
    private readonly Argument<string> _path = new("PATH") { Description = "A plugin's folder or assembly, or a folder of plugin folders." };
    private readonly Option<string?> _algorithm = Flags.Text("--algorithm", "NAME", "Test only this algorithm (default: all at PATH).");
    private readonly Option<double?> _timeLimit = Flags.Seconds("--time-limit", "Fail a case that takes longer (default 30).");
    private readonly Option<bool> _json = SharedFlags.Json("each algorithm's report");
    private readonly Option<string[]> _options = Flags.Pairs("--option", "An option for the algorithms.");

    public PluginTestCommand()
        : base("test", "Run the conformance kit on a plugin.", "lpf plugins test ./my-plugin/bin/Debug/net10.0")
    {
        Add(_path);
        AddOptions(_algorithm, _options, _timeLimit, _json);
        SetAction(parsed => (int)Run(parsed));
    }

    private static List<Plugin> Load(string path, Action<string> warn)
    {
        if (Directory.Exists(path))
            return new PluginScanner(warn).Scan(path);
        if (!File.Exists(path))
            throw new InputException(path, null, "there is no such folder or assembly.");

        var file = PluginFile.Load(Path.GetFullPath(path));
        foreach (var warning in file.Warnings)
            warn(warning);
        return [.. file.Plugins];
    }

    private static List<Plugin> Choose(List<Plugin> found, string? name, string path)
    {
        if (found.Count == 0)
            throw new InputException(path, null, "no algorithm could be loaded. Give the folder or assembly that the plugin's build made.");
        if (name is null)
            return found;

        var names = found.ConvertAll(plugin => plugin.Name);
        var choices = $"{Spelling.Hint(name, names)} The algorithms are: {string.Join(", ", names)}.";
        return names.Contains(name)
            ? found.FindAll(plugin => plugin.Name == name)
            : throw new InputException(path, null, $"there is no algorithm '{name}'.{choices}");
    }

    private static string Text(Plugin plugin, ConformanceReport report) => Terminal.Printable(string.Join(
        '\n',
        report.Cases.Select(result => $"  {result}".ReplaceLineEndings(" "))
            .Prepend($"{plugin.Name}  {plugin.Source}")
            .Append($"{plugin.Name}: {report.ToString().Split(Environment.NewLine)[0]}")));

    private static string Json(Plugin plugin, Dictionary<string, string> options, ConformanceReport report) => new JsonObject
    {
        ["algorithm"] = plugin.Name,
        ["file"] = plugin.Source,
        ["options"] = new JsonObject(options.Select(option => KeyValuePair.Create(option.Key, (JsonNode?)option.Value))),
        ["passed"] = report.Passed,
        ["cases"] = new JsonArray([.. report.Cases.Select(result => new JsonObject
        {
            ["name"] = result.Name,
            ["outcome"] = Names.Of(result.Outcome),
            ["reason"] = result.Reason,
        })]),
    }.ToJsonString();

    private ExitCode Run(ParseResult parsed)
    {
        Terminal.ReserveOutput();
        var (path, name) = (parsed.GetRequiredValue(_path), parsed.GetValue(_algorithm));
        var options = Flags.ReadPairs(parsed, _options);
        var timeLimit = Flags.ReadSeconds(parsed, _timeLimit);
        if (timeLimit == TimeSpan.Zero)
            throw new InputException("--time-limit takes more than zero seconds.");

        var warnings = new List<string>();
        var found = Load(path, warnings.Add);
        warnings.ForEach(Terminal.Warn);
        if (found.RemoveAll(plugin => plugin.Algorithm is GeneratingPlugin) > 0)
            Terminal.Note("The kit has no cases for pricers and separators, so those are left out.");
        var plugins = Choose(found, name, path);
        plugins.ForEach(plugin => plugin.CheckOptions(options));

        // An algorithm that could not be loaded has not passed.
        var passed = warnings.Count == 0 || name is not null;
        foreach (var plugin in plugins)
        {
            var report = ConformanceKit.Run(plugin.Algorithm, options, timeLimit);
            Terminal.Results.WriteLine(parsed.GetValue(_json) ? Json(plugin, options, report) : Text(plugin, report));
            passed &= report.Passed;
        }

        return passed ? ExitCode.Success : ExitCode.Failed;
    }
}
