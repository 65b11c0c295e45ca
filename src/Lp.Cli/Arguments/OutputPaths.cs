namespace Lp.Cli;

/// <summary>Refuses, before any long work, a file that a command could not write or must not write over.</summary>
internal static class OutputPaths
{
    /// <param name="flag">The option or argument that names the file.</param>
    /// <param name="content">What the file would hold.</param>
    /// <param name="path">The file.</param>
    /// <param name="inputs">What the command reads, if that is a problem's files.</param>
    /// <exception cref="InputException">The file is an input, or cannot be written.</exception>
    public static void Check(string flag, string content, string path, ProblemFiles? inputs)
    {
        if (path == "-")
            throw new InputException($"{flag} takes a file's name, and '-' does not stand for standard output.");
        if (inputs?.Locate() is { } files)
        {
            foreach (var input in (string?[])[files.ModelPath, files.StructurePath, files.TimePath, files.StochPath, files.BasisPath])
            {
                if (input is not null && AreSame(input, path))
                    throw new InputException(path, null, $"{flag} would overwrite this input. Name another file.");
            }
        }

        CheckWritable(path, content);
    }

    /// <summary>Whether two paths lead to one file. The usual file systems of Windows and macOS ignore case.</summary>
    public static bool AreSame(string first, string second) => RealPath(first).Equals(
        RealPath(second),
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    private static string RealPath(string path)
    {
        var full = Path.GetFullPath(path);
        return (File.Exists(full) ? File.ResolveLinkTarget(full, returnFinalTarget: true)?.FullName : null) ?? full;
    }

    /// <summary>Opens the file for writing, and leaves it as it was: with its content, or absent.</summary>
    private static void CheckWritable(string path, string content)
    {
        try
        {
            if (Directory.Exists(path))
                throw new InputException(path, null, $"the {content} cannot be written, because this is a folder.");

            // Opening a pipe only to close it would end its reader. Pipes and devices have no length.
            var target = new FileInfo(RealPath(path));
            var hasContent = target is { Exists: true, Length: > 0 };
            if (hasContent || target is { Exists: true, IsReadOnly: true })
                File.OpenHandle(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();

            // A plain file is drafted beside its place and then renamed, so its folder must take a new file.
            if (!File.Exists(path) || (hasContent && new FileInfo(path).LinkTarget is null))
            {
                var probe = hasContent ? Path.Combine(target.DirectoryName!, $".{Path.GetRandomFileName()}.tmp") : path;
                File.OpenHandle(probe, FileMode.CreateNew, FileAccess.Write, FileShare.None, FileOptions.DeleteOnClose).Dispose();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = error is DirectoryNotFoundException ? "its folder does not exist."
                : error is UnauthorizedAccessException ? "permission is denied."
                : error.Message;
            throw new InputException(path, null, $"the {content} cannot be written: {cause}");
        }
    }
}
