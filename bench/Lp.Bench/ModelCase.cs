using System.IO.Compression;
using Lp.Formats;

namespace Lp.Bench;

/// <summary>A model under test, and the temporary files in which the peers get it.</summary>
internal sealed class ModelCase(string path, Problem problem) : IDisposable
{
    private DirectoryInfo? _folder;

    public string Name => Stem(path);

    public Problem Problem => problem;

    /// <summary>The original file, unpacked, so that a peer's answer does not depend on our reader.</summary>
    public string PlainFile => field ??= IsPacked(path) ? Unpack() : path;

    /// <summary>The relaxation as a minimisation without names or a constant, for a peer whose reader knows few dialects.</summary>
    public string MinimizationFile => field ??= WriteMinimization();

    /// <summary>The sign that turns the model's objective into that of <see cref="MinimizationFile"/>, and back.</summary>
    public int Sign => problem.Model.Sense == ObjectiveSense.Maximize ? -1 : 1;

    public static string Stem(string file) => Path.GetFileNameWithoutExtension(Unpacked(file));

    /// <summary>The named files, and the MPS and LP files in the named folders.</summary>
    public static List<string> Find(IEnumerable<string> paths, IReadOnlyCollection<string> skipped)
    {
        var files = paths.SelectMany(path =>
            Directory.Exists(path) ? Directory.GetFiles(path).Where(IsModel).Order(StringComparer.Ordinal).ToArray()
            : File.Exists(path) ? [path]
            : throw new InputException(path, null, "there is no such file or folder.")).ToList();
        if (skipped.FirstOrDefault(stem => !files.Exists(file => Stem(file) == stem)) is { } unknown)
            throw new InputException($"--skip names '{unknown}', which is not among the models.");

        files.RemoveAll(file => skipped.Contains(Stem(file)));
        return files.Count > 0 ? files : throw new InputException("There are no models to run.");
    }

    public static ModelCase Read(string path, bool withStructure)
    {
        var model = ModelFile.Read(path);
        if (!withStructure)
            return new ModelCase(path, new Problem(model));

        var stem = Path.Combine(Path.GetDirectoryName(path)!, Stem(path));
        var structure = Array.Find([stem + ".dec", stem + ".block"], File.Exists)
            ?? throw new InputException(path, null, "no .dec or .block file has its stem.");
        return new ModelCase(path, new Problem(model, StructureFile.Read(structure, model)));
    }

    public void Dispose() => _folder?.Delete(recursive: true);

    private static bool IsPacked(string file) => file.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);

    private static string Unpacked(string file) => IsPacked(file) ? file[..^3] : file;

    private static bool IsModel(string file) => Path.GetExtension(Unpacked(file)).ToUpperInvariant() is ".MPS" or ".LP";

    private string Temporary(string name) => Path.Combine((_folder ??= Directory.CreateTempSubdirectory("lp-bench-")).FullName, name);

    private string Unpack()
    {
        var file = Temporary("original" + Path.GetExtension(Unpacked(path)));
        using var packed = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        using var plain = File.Create(file);
        packed.CopyTo(plain);
        return file;
    }

    private string WriteMinimization()
    {
        var file = Temporary("minimization.mps");
        var model = problem.Model with
        {
            // The word FREE after the name tells Clp the form, which it would otherwise guess line by line.
            Name = "model FREE",
            Sense = ObjectiveSense.Minimize,
            Costs = [.. problem.Model.Costs.Select(cost => Sign * cost)],
            ObjectiveConstant = 0,
            ColumnKinds = [],
            ColumnNames = [],
            RowNames = [],
        };
        ModelFile.Write(model, file);
        return file;
    }
}
