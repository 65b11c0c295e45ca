namespace Lp.Testing;

/// <summary>Finds what other projects of the solution have built, in the running tests' configuration.</summary>
public static class BuildOutput
{
    /// <summary>The folder of the plugins that misbehave.</summary>
    public static string TestPlugins => Of("tests/Lp.TestPlugins");

    /// <summary>The output folder of a project, given by its folder in the repository.</summary>
    public static string Of(string project)
    {
        var own = new DirectoryInfo(AppContext.BaseDirectory);
        return Path.GetFullPath(Path.Combine(SharedData.RepositoryRoot, project, "bin", own.Parent!.Name, own.Name));
    }
}
