namespace Lp.Cli;

/// <summary>Keeps a command from writing over a file that it reads.</summary>
internal static class Inputs
{
    /// <summary>Whether a path is one of a problem's files, or a link to one.</summary>
    public static bool Include(ProblemFiles files, string path) => Array.Exists(
        [files.ModelPath, files.StructurePath, files.TimePath, files.StochPath, files.BasisPath],
        input => input is not null && RealPath(input) == RealPath(path));

    public static string RealPath(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(path);
}
