using System.Diagnostics;
using System.IO.Compression;
using Lp.Conformance;
using Lp.Runtime;
using Lp.Testing;
using Lp.Worker;

namespace Lp.Service.Tests;

public sealed class TemplateTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_plugin_made_from_the_packed_template_joins_a_running_worker_and_solves_a_Dantzig_Wolfe_job()
    {
        var plugins = Directory.CreateDirectory(_folder.PathOf("plugins")).FullName;
        var worker = await WorkerHost.StartAsync(new() { Threads = 1, PluginFolders = [plugins] }, Token);
        await using var cluster = await Cluster.StartAsync(new() { Workers = [worker.Address] }, worker);
        var options = new SolveOptions { Method = SolveMethod.DantzigWolfe, Algorithm = "night-owl" };
        var refusal = await Assert.ThrowsAsync<InputException>(
            () => cluster.Client.SolveAsync(Furniture.Problem, options, cancellation: Token));
        Assert.StartsWith("Unknown algorithm 'night-owl'.", refusal.Message);

        var feed = await PackAsync("src/Lp.Contracts", "src/Lp.Framework", "templates");
        string[] hive = ["--debug:custom-hive", _folder.PathOf("hive")];
        await DotnetAsync(["new", "install", Directory.GetFiles(feed, "Lp.Templates.*").Single(), .. hive]);
        await DotnetAsync(["new", "lp-plugin", "-n", "NightOwl", "--no-update-check", .. hive]);
        await DotnetAsync(
            "build", "NightOwl", "-o", "out", "--source", feed, "--packages", "packages", "-warnaserror", "-p:RunAnalyzers=false");
        Directory.Move(_folder.PathOf("out"), Path.Combine(plugins, "NightOwl"));

        var result = (await cluster.Client.SolveAsync(Furniture.Problem, options, cancellation: Token)).Result;
        await Furniture.AssertSolvedAsync(result);
        Assert.Equal((SolveMethod.DantzigWolfe, "night-owl"), (result.Method, result.Algorithm));
        AssertHoldsDocsAndBuiltInPlugins(Directory.GetFiles(feed, "Lp.Framework.*").Single());
    }

    [Fact]
    public void The_templates_algorithm_passes_the_conformance_kit()
    {
        var report = ConformanceKit.Run(new MyPlugin.Algorithm());
        Assert.True(report.Passed, report.ToString());
    }

    private static void AssertHoldsDocsAndBuiltInPlugins(string package)
    {
        using var archive = ZipFile.OpenRead(package);
        var plugins = Directory.GetFiles(PluginCatalog.BuiltInFolder, "*", SearchOption.AllDirectories)
            .Select(file => $"tools/{Path.GetRelativePath(AppContext.BaseDirectory, file).Replace('\\', '/')}");
        Assert.Superset(
            new HashSet<string>([.. plugins, "lib/net10.0/Lp.Framework.xml", "buildTransitive/Lp.Framework.targets"]),
            archive.Entries.Select(entry => entry.FullName).ToHashSet());
    }

    /// <summary>Packs what has been built already, in one process, and writes nothing in the checkout.</summary>
    private async Task<string> PackAsync(params string[] projects)
    {
        var files = projects.Select(project => Directory.GetFiles(Path.Combine(SharedData.RepositoryRoot, project), "*.csproj").Single());
        var list = _folder.Write("pack.proj", $"""
            <Project>
              <Target Name="Pack"><MSBuild Projects="{string.Join(';', files)}" Targets="Pack" /></Target>
            </Project>
            """);
        var (feed, configuration) = (_folder.PathOf("feed"), new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name);
        var outputs = $"PackageOutputPath={feed};NuspecOutputPath={_folder.PathOf("specs")}/";
        await DotnetAsync("msbuild", list, $"-p:NoBuild=true;Configuration={configuration};{outputs}");
        return feed;
    }

    private async Task DotnetAsync(params string[] arguments)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", arguments)
        {
            WorkingDirectory = _folder.PathOf(""),
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // No server outlives the command, and nothing is fetched or sent.
        string[] switches = ["MSBUILDDISABLENODEREUSE", "DOTNET_CLI_TELEMETRY_OPTOUT", "DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE"];
        foreach (var name in switches)
            start.Environment[name] = "1";
        foreach (var name in (string[])["UseSharedCompilation", "DOTNET_CLI_USE_MSBUILD_SERVER", "NuGetAudit"])
            start.Environment[name] = "false";

        using var process = Process.Start(start)!;
        try
        {
            var output = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(Token), process.StandardError.ReadToEndAsync(Token))
                .WaitAsync(TimeSpan.FromMinutes(5), Token);
            await process.WaitForExitAsync(Token);
            Assert.True(process.ExitCode == 0, $"dotnet {string.Join(' ', arguments)} failed:\n{string.Concat(output)}");
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
