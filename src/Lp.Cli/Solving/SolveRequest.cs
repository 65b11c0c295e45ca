namespace Lp.Cli;

/// <summary>What a command was asked to solve and to write, wherever it is done. <c>lpf jobs result</c> has one without models.</summary>
internal sealed record SolveRequest(IReadOnlyList<ProblemFiles> Models, SolveOptions Options)
{
    /// <summary>Whether a summary is printed as JSON.</summary>
    public bool Json { get; init; }

    /// <summary>Where the values, duals and proof go, if anywhere.</summary>
    public string? SolutionFile { get; init; }

    /// <summary>Where the final basis goes, if anywhere.</summary>
    public string? BasisFile { get; init; }

    /// <summary>Where the journal goes, if anywhere.</summary>
    public string? TraceFile { get; init; }

    /// <summary>Whether the journal's pivots go out as OTLP log records.</summary>
    public bool ExportsPivots { get; init; }

    /// <summary>Where the HTML page goes, if anywhere.</summary>
    public string? ReportFile { get; init; }

    /// <summary>Finds now what would otherwise waste a long solve.</summary>
    /// <exception cref="InputException">A structure is given as a model, or a file cannot be written.</exception>
    public void Check()
    {
        foreach (var model in Models)
        {
            if (Path.GetExtension(InputPath.Unpacked(model.ModelPath)).ToUpperInvariant() is ".DEC" or ".BLOCK")
                throw new InputException(model.ModelPath, null, "this names a model's blocks, not a model. Put --dec before it.");
        }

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
                if (paths[earlier] is { } first && paths[later] is { } second && OutputPaths.AreSame(first, second))
                    throw new InputException(second, null, $"{flags[earlier]} and {flags[later]} name the same file. Name two.");
            }
        }
    }

    private void CheckOutput(string flag, string content, string path, ProblemFiles? inputs)
    {
        if (Models.Count > 1)
            throw new InputException($"{flag} holds one model's answer, but {Models.Count} models were given. Solve them one at a time.");
        OutputPaths.Check(flag, content, path, inputs);
    }
}
