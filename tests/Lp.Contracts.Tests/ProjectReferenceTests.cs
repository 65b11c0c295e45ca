using System.Xml.Linq;
using Lp.Testing;

namespace Lp.Contracts.Tests;

public class ProjectReferenceTests
{
    private static readonly Dictionary<string, string[]> Allowed = new()
    {
        ["Lp.Contracts"] = [],
        ["Lp.Formats"] = ["Lp.Contracts"],
        ["Lp.Simplex"] = ["Lp.Contracts"],
        ["Lp.Conformance"] = ["Lp.Contracts"],
        ["Lp.Engine"] = ["Lp.Contracts"],
        ["Lp.Protocol"] = ["Lp.Contracts"],
        ["Lp.Runtime"] = ["Lp.Contracts"],
        ["Lp.Framework"] = ["Lp.Engine", "Lp.Runtime", "Lp.Formats"],
        ["Lp.Reports"] = ["Lp.Formats"],
        ["Lp.Hosting"] = ["Lp.Protocol"],
        ["Lp.Worker"] = ["Lp.Runtime", "Lp.Protocol", "Lp.Hosting"],
        ["Lp.Coordinator"] = ["Lp.Engine", "Lp.Formats", "Lp.Protocol", "Lp.Hosting", "Lp.Runtime"],
        ["Lp.Client"] = ["Lp.Protocol"],
    };

    [Fact]
    public void Each_project_in_src_references_only_what_the_architecture_allows_and_so_no_plugin()
    {
        var projects = Projects("src");
        Assert.Equal(Allowed.Keys.Append("Lp.Cli").Order(), projects.Keys.Order());
        foreach (var (name, files) in projects)
            Assert.All(References(files), reference => Assert.Contains(reference, name == "Lp.Cli" ? [.. Allowed.Keys] : Allowed[name]));
    }

    [Fact]
    public void Plugins_reference_only_the_contracts_and_the_simplex_toolkit()
    {
        var references = Projects("plugins").Values.SelectMany(References).ToHashSet();
        Assert.Equal(["Lp.Contracts", "Lp.Simplex"], references.Order());
    }

    [Fact]
    public void The_library_pulls_in_no_server_framework()
    {
        var projects = Projects("src");
        IEnumerable<XElement> Closure(string name) => projects[name].Concat(References(projects[name]).SelectMany(Closure));
        var files = Closure("Lp.Framework").ToList();
        Assert.All(files, file => Assert.True((string?)file.Attribute("Sdk") is null or "Microsoft.NET.Sdk"));
        Assert.Empty(files.Descendants("FrameworkReference"));
        Assert.All(files.Descendants("PackageReference"), package => Assert.DoesNotMatch("AspNetCore|Orleans|Grpc", package.ToString()));
    }

    // Each project's own file and the properties that its folder shares.
    private static Dictionary<string, XElement[]> Projects(string folder)
    {
        var root = Path.Combine(SharedData.RepositoryRoot, folder);
        var shared = XElement.Load(Path.Combine(root, "Directory.Build.props"));
        return Directory.GetDirectories(root).SelectMany(project => Directory.GetFiles(project, "*.csproj"))
            .ToDictionary(path => Path.GetFileNameWithoutExtension(path), path => new[] { XElement.Load(path), shared });
    }

    // A reference that only orders the build, so that plugins can be copied, links nothing.
    private static IEnumerable<string> References(XElement[] files) => files.Descendants("ProjectReference")
        .Where(reference => (string?)reference.Attribute("ReferenceOutputAssembly") != "false")
        .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")!.Value.Replace('\\', '/')));
}
