namespace Lp.Cli;

/// <summary>What <c>lpf solve</c> was asked to do, wherever it is done. <c>lpf jobs result</c> has one without models.</summary>
internal sealed record SolveRequest(
    IReadOnlyList<ProblemFiles> Models, SolveOptions Options, string? SolutionFile, string? BasisFile, bool Json)
{
    /// <summary>Where the journal goes, if anywhere.</summary>
    public string? TraceFile { get; init; }

    /// <summary>Whether the journal's pivots go out as OTLP log records.</summary>
    public bool ExportsPivots { get; init; }

    /// <summary>Where the HTML page goes, if anywhere.</summary>
    public string? ReportFile { get; init; }

    /// <summary>Finds now what would otherwise waste a long solve.</summary>
    /// <exception cref="InputException">The solution or the basis cannot be written.</exception>
    public void Check()
    {
        if (Models.Any(model => model.ModelPath.Length == 0))
            throw new InputException("A model's path is empty.");
        if (Models is [{ StructurePath: { } structure }, ..] && Options.Method == SolveMethod.Direct)
            Terminal.Warn($"a direct solve takes the model whole, so {structure} is only checked.");
        if (ExportsPivots)
            ExportedProgress.CheckPivots(Options.Trace);
        var inputs = Models is [var first, ..] ? first : null;
        if (SolutionFile is not null)
            CheckOutput("--solution", "solution", SolutionFile, inputs);
        if (TraceFile is not null)
            CheckOutput("--trace", "trace", TraceFile, inputs);
        if (ReportFile is not null)
            CheckOutput("--report", "report", ReportFile, inputs);

        // The start has been read by then, so a basis file may be brought up to date in place.
        if (BasisFile is not null)
            CheckOutput("--write-basis", "basis", BasisFile, inputs is null ? null : inputs with { BasisPath = null });
        CheckApart(["--solution", "--write-basis", "--trace", "--report"], [SolutionFile, BasisFile, TraceFile, ReportFile]);
    }

    private static void CheckApart(string[] flags, string?[] paths)
    {
        for (var later = 1; later < paths.Length; later++)
        {
            for (var earlier = 0; earlier < later; earlier++)
            {
                if (paths[earlier] is { } first && paths[later] is { } second && Inputs.RealPath(first) == Inputs.RealPath(second))
                    throw new InputException(second, null, $"{flags[earlier]} and {flags[later]} name the same file. Name two.");
            }
        }
    }

    private void CheckOutput(string flag, string content, string path, ProblemFiles? inputs)
    {
        if (Models.Count > 1)
            throw new InputException($"{flag} holds one model's answer, but {Models.Count} models were given. Solve them one at a time.");
        CheckFile(flag, content, path, inputs);
    }

    /// <summary>Refuses an output file that is an input, or cannot be written.</summary>
    public static void CheckFile(string flag, string content, string path, ProblemFiles? inputs)
    {
        if (inputs is not null && Inputs.Include(inputs.Locate(), path))
            throw new InputException(path, null, $"{flag} would overwrite this input. Name another file.");
        CheckWritable(path, content);
    }

    /// <summary>Opens the file for writing, and leaves it as it was: with its content, or absent.</summary>
    private static void CheckWritable(string path, string content)
    {
        try
        {
            if (Directory.Exists(path))
                throw new InputException(path, null, $"the {content} cannot be written, because this is a folder.");

            // Opening a pipe only to close it would end its reader. Pipes and devices have no length.
            var target = new FileInfo(Inputs.RealPath(path));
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
