using Lp.Testing;
using Lp.Workers;

namespace Lp.Runtime.Tests;

public sealed class PluginCatalogTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("lp-plugins-");
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void A_plugins_own_folder_loads_and_its_broken_and_duplicate_algorithms_are_skipped()
    {
        var catalog = Load(BuildOutput.TestPlugins, BuildOutput.TestPlugins + "/");

        Assert.Superset(
            new HashSet<string> { "dual", "primal", "throws", "waits" },
            catalog.Plugins.Select(plugin => plugin.Name).ToHashSet());
        Assert.StartsWith(PluginCatalog.BuiltInFolder, catalog.Resolve(Given.Algorithm("dual")).Source);
        Assert.Collection(_warnings, first => Assert.Contains("no licence", first), second => Assert.Contains("skipped 'dual'", second));
    }

    [Fact]
    public void A_folder_of_plugin_folders_loads_past_a_corrupt_one()
    {
        File.WriteAllText(Path.Combine(_folder.CreateSubdirectory("Corrupt").FullName, "Corrupt.dll"), "not an assembly");
        var renamed = _folder.CreateSubdirectory("renamed").FullName;
        File.Copy(Path.Combine(BuildOutput.TestPlugins, "Lp.TestPlugins.dll"), Path.Combine(renamed, "Lp.TestPlugins.dll"));

        Assert.Contains(Load(_folder.FullName).Plugins, plugin => plugin.Name == "waits");
        Assert.Contains("Corrupt.dll: skipped", _warnings[0]);
    }

    [Fact]
    public void An_empty_folder_is_reported_and_a_missing_one_refused()
    {
        Load(_folder.FullName);
        Assert.Contains("holds no plugins", Assert.Single(_warnings));
        Assert.Contains("no such folder", Assert.Throws<InputException>(() => Load(Path.Combine(_folder.FullName, "absent"))).Message);
    }

    [Theory]
    [InlineData("duel", "mood", "calm", "throws, waits")]
    [InlineData("throws", "mode", "calm", "Its options are: mood.")]
    [InlineData("throws", "mood", "glad", "The choices are: calm, loud.")]
    [InlineData("waits", "mood", "calm", "It takes none.")]
    public void An_unknown_name_is_refused_with_the_valid_ones(string algorithm, string option, string value, string expected)
    {
        var choice = new AlgorithmChoice(algorithm, new Dictionary<string, string> { [option] = value });
        Assert.Contains(expected, Assert.Throws<InputException>(() => Load(BuildOutput.TestPlugins).Resolve(choice)).Message);
    }

    private PluginCatalog Load(params string[] folders) => PluginCatalog.Load(folders, _warnings.Add);
}
