using Lp.Formats.Text;

namespace Lp.Formats;

/// <summary>Reads a whole problem: a model with its structure file, or a stochastic program in SMPS.</summary>
public static class ProblemFile
{
    /// <summary>Reads the files. Those of a stochastic program that are not named are found by their common stem.</summary>
    /// <param name="files">The problem's files.</param>
    /// <param name="warn">Is told, with the file and line, of each doubtful reading.</param>
    /// <exception cref="InputException">A file is missing, cannot be read or does not fit the others.</exception>
    public static Problem Read(ProblemFiles files, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(files);
        var problem = new InputLimits().WithinMemory(files.ModelPath, () => ReadModel(files, warn));
        if (files.BasisPath is not { } path)
            return problem;

        using var basis = InputDecoder.OpenFile(path);
        return WithStart(problem, basis, path, warn);
    }

    /// <summary>Reads a basis file as a problem's start.</summary>
    internal static Problem WithStart(Problem problem, Stream basis, string fileName, Action<string>? warn) =>
        problem.WithStart(BasisFile.Read(basis, fileName, problem.Whole(withNames: true).Model, warn));

    private static Problem ReadModel(ProblemFiles files, Action<string>? warn)
    {
        if (files.Locate() is { ModelPath: var corePath, TimePath: { } timePath, StochPath: { } stochPath })
        {
            using var core = InputDecoder.OpenFile(corePath);
            using var time = InputDecoder.OpenFile(timePath);
            using var stoch = InputDecoder.OpenFile(stochPath);
            return SmpsFile.Read((core, corePath), (time, timePath), (stoch, stochPath), files.Sampling, warn);
        }

        var model = ModelFile.Read(files.ModelPath, warn);
        return new Problem(model, files.StructurePath is { } path ? StructureFile.Read(path, model, warn) : null);
    }
}
