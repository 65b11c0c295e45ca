using Lp.Plugins;

namespace Lp.Runtime.Tests;

public sealed class PluginLoadingTests : IDisposable
{
    private static readonly Version Contracts = typeof(IAlgorithm).Assembly.GetName().Version!;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("lp-plugins-");
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Two_plugins_and_the_host_each_get_their_own_version_of_one_library(bool isWorker)
    {
        EmittedPlugin.Write(PathOf("Old"), "old", libraryVersion: 1);
        EmittedPlugin.Write(PathOf("New"), "new", libraryVersion: 9);

        Assert.Equal(["new", "old"], Added(isWorker ? Watch().Look() : PluginCatalog.Load([_folder.FullName], _warnings.Add)));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData(1, 0, "another major version")]
    [InlineData(0, 1, "newer than")]
    public void A_plugin_for_other_contracts_is_refused_with_both_versions(int majorAhead, int minorAhead, string cause)
    {
        var (major, minor) = (Contracts.Major + majorAhead, Contracts.Minor + minorAhead);
        EmittedPlugin.Retarget(EmittedPlugin.Write(PathOf("Ahead"), "ahead"), major, minor);

        Assert.Empty(Added(PluginCatalog.Load([_folder.FullName], _warnings.Add)));
        Assert.Matches($"Ahead.dll: skipped.*Lp.Contracts {major}.{minor}.*{cause}.*{Contracts.ToString(3)}", Assert.Single(_warnings));
    }

    [Fact]
    public void A_plugin_for_an_earlier_minor_version_loads()
    {
        EmittedPlugin.Retarget(EmittedPlugin.Write(PathOf("Early"), "early"), Contracts.Major, 0);
        Assert.Equal(["early"], Added(Watch().Look()));
    }

    [Theory]
    [InlineData("Late")]
    [InlineData(EmittedPlugin.Library)]
    public void A_half_copied_plugin_is_reported_once_and_served_when_it_is_whole(string assembly)
    {
        EmittedPlugin.Write(PathOf("First"), "first");
        var watch = Watch();
        EmittedPlugin.Write(PathOf("Late"), "late", libraryVersion: 9);
        var file = PathOf($"Late/{assembly}.dll");
        var bytes = File.ReadAllBytes(file);

        File.WriteAllBytes(file, bytes[..(bytes.Length / 2)]);
        Assert.Equal(["first"], Added(watch.Look()));
        Assert.Equal(["first"], Added(watch.Look()));
        Assert.Contains("Late.dll: skipped", Assert.Single(_warnings));

        File.Delete(file);
        Assert.Equal(["first"], Added(watch.Look()));

        File.WriteAllBytes(file, bytes);
        Assert.Equal(["first", "late"], Added(watch.Look()));
        Assert.Empty(watch.Look().Warnings);
    }

    [Fact]
    public void A_plugin_is_loaded_once_until_it_is_overwritten_and_earlier_jobs_keep_theirs()
    {
        var file = EmittedPlugin.Write(PathOf("Mine"), "before");
        var watch = Watch();
        var before = watch.Look().Resolve(Given.Algorithm("before"));
        Assert.Same(before, watch.Look().Resolve(Given.Algorithm("before")));

        EmittedPlugin.Write(PathOf("Mine"), "after");
        File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddMinutes(1));
        Assert.Equal(["after"], Added(watch.Look()));
        Assert.Equal("before", before.Algorithm.Name);

        Directory.Move(PathOf("Mine"), PathOf(".retired"));
        Assert.Empty(Added(watch.Look()));
    }

    [Fact]
    public void A_worker_outlives_its_folder()
    {
        var watch = new PluginWatch([_folder.CreateSubdirectory("gone").FullName], _warnings.Add);
        Directory.Delete(PathOf("gone"));

        Assert.Contains(watch.Look().Plugins, plugin => plugin.Name == "dual");
        Assert.Contains("no such folder", _warnings[^1]);
    }

    private static IEnumerable<string> Added(PluginCatalog catalog) =>
        catalog.Plugins.Where(plugin => !PluginFile.IsBuiltIn(plugin.Source)).Select(plugin => plugin.Name);

    private string PathOf(string name) => Path.Combine(_folder.FullName, name);

    private PluginWatch Watch() => new([_folder.FullName], _warnings.Add);
}
