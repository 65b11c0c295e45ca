namespace Lp.Bench;

/// <summary>Turns the paths of the command line into the models to run.</summary>
internal static class ModelList
{
    /// <summary>The named files and stochastic programs, and those in the named folders.</summary>
    public static List<string> Find(IEnumerable<string> paths, IReadOnlyCollection<string> skipped)
    {
        var files = paths.SelectMany(path =>
            ExpectedTable.StochasticFiles(path) is not null || File.Exists(path) ? [path]
            : Directory.Exists(path) ? InFolder(path)
            : path.StartsWith('-') ? throw new InputException($"Unknown option '{path}'. --help lists the options.")
            : throw new InputException(path, null, "there is no such file or folder.")).ToList();
        if (skipped.FirstOrDefault(stem => !files.Exists(file => Stem(file) == stem)) is { } unknown)
            throw new InputException($"--skip names '{unknown}', which is not among the models.");

        files.RemoveAll(file => skipped.Contains(Stem(file)));
        return files.Count > 0 ? files : throw new InputException("There are no models to run.");
    }

    public static string Stem(string file) => Path.GetFileNameWithoutExtension(Unpacked(file));

    public static bool IsPacked(string file) => Unpacked(file) != file;

    public static string Unpacked(string file) => InputPath.Unpacked(file);

    private static string[] InFolder(string folder) => ExpectedTable.StochasticPrograms(folder) is [_, ..] listed
        ? listed
        : [.. Directory.GetFiles(folder).Where(IsModel).Order(StringComparer.Ordinal)];

    private static bool IsModel(string file) =>
        Path.GetExtension(Unpacked(file)).ToUpperInvariant() is ".MPS" or ".LP" or ".COR" or ".CORE";
}
