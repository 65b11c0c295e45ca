using Lp.Conformance;
using Lp.Plugins;

namespace Lp.Runtime.Tests;

/// <summary>The plugins and their choices are found at run time, so a new one is tested with no edit here.</summary>
public sealed class BuiltInConformanceTests
{
    private static readonly IReadOnlyList<Plugin> Plugins = PluginCatalog.Load([], warning => Assert.Fail(warning)).Plugins;

    public static TheoryData<string> Names => [.. Plugins.Select(plugin => plugin.Name)];

    public static TheoryData<string, string, string> Choices =>
    [
        .. from plugin in Plugins
           from option in plugin.Options
           from value in option.Choices
           where value != option.Default
           select (plugin.Name, option.Name, value),
    ];

    internal static IAlgorithm Algorithm(string name) => Plugins.Single(plugin => plugin.Name == name).Algorithm;

    [Theory]
    [MemberData(nameof(Names))]
    public void Every_built_in_plugin_passes(string name) => Passes(Algorithm(name), []);

    [Theory]
    [MemberData(nameof(Choices))]
    public void Every_built_in_plugin_passes_with_each_choice(string name, string option, string value)
    {
        // An option that belongs to one variant is refused alone, and is then tested with the first choice that admits it.
        var algorithm = Algorithm(name);
        var alone = new Dictionary<string, string> { [option] = value };
        var pairs = algorithm.Options.Where(other => other.Name != option)
            .SelectMany(other => other.Choices.Select(choice => new Dictionary<string, string>(alone) { [other.Name] = choice }));
        bool IsTaken(Dictionary<string, string> options) =>
            ConformanceKit.RunCase(algorithm, "optimal/maximise", options)
                .Reason?.StartsWith("It refused", StringComparison.Ordinal) != true;

        Passes(algorithm, pairs.Prepend(alone).FirstOrDefault(IsTaken, alone));
    }

    private static void Passes(IAlgorithm algorithm, Dictionary<string, string> options)
    {
        var report = ConformanceKit.Run(algorithm, options, timeout: TimeSpan.FromMinutes(2));
        Assert.True(report.Passed, report.ToString());
    }
}
