using System.Globalization;
using Lp.Formats;
using Lp.Formats.Text;

namespace Lp.Bench;

/// <summary>A model under test, and the temporary files in which the peers get it.</summary>
internal sealed class ModelCase(string path, ProblemFiles files, Problem problem) : IDisposable
{
    private TemporaryFolder? _folder;

    public string Name => ModelList.Stem(path);

    public ProblemFiles Files { get; private set; } = files;

    public Problem Problem { get; private set; } = problem;

    /// <summary>The time after which a peer need not go on, because another has finished in it.</summary>
    public TimeSpan? TimeToBeat { get; set; }

    /// <summary>The gap to which the model is solved with its integers, or null if it has none or they are relaxed.</summary>
    public double? Gap { get; set; }

    /// <summary>The original file, unpacked, so that a peer's answer does not depend on our reader; for SMPS, the equivalent.</summary>
    public string PlainFile => field ??=
        Files.StochPath is not null ? WriteEquivalent() : ModelList.IsPacked(Files.ModelPath) ? Unpack() : Files.ModelPath;

    /// <summary>The model as a minimisation without names or a constant, for a peer whose reader knows few dialects.</summary>
    public string MinimizationFile => field ??= WriteMinimization();

    /// <summary>The sign that turns the model's objective into that of <see cref="MinimizationFile"/>, and back.</summary>
    public int Sign => Problem.Model.Sense == ObjectiveSense.Maximize ? -1 : 1;

    /// <param name="given">The path, with the flags of a stochastic program.</param>
    /// <param name="withStructure">Whether a model that is not stochastic has a structure file with its stem.</param>
    public static ModelCase Read(ProblemFiles given, bool withStructure)
    {
        var path = given.ModelPath;
        var listed = ExpectedTable.StochasticFiles(path) ?? given;
        var files = (listed with
        {
            TimePath = given.TimePath ?? listed.TimePath,
            StochPath = given.StochPath ?? listed.StochPath,
            Sampling = given.Sampling,
        }).Locate();
        if (withStructure && files.StochPath is null)
        {
            var stem = Path.Combine(Path.GetDirectoryName(path)!, ModelList.Stem(path));
            files = files with
            {
                StructurePath = Array.Find([stem + ".dec", stem + ".block"], File.Exists)
                    ?? throw new InputException(path, null, "no .dec or .block file has its stem."),
            };
        }

        return new ModelCase(path, files, ProblemFile.Read(files));
    }

    /// <summary>Replaces the model, for every contender, by its relaxation shuffled and rescaled.</summary>
    public void Disguise(int seed)
    {
        Problem = new Problem(Testing.Disguise.Of(Whole(), new Random(seed)));
        Files = new ProblemFiles(Temporary("disguised.mps"));
        ModelFile.Write(Files.ModelPath, Problem.Model);
    }

    /// <summary>The model's objective, from a peer's for <see cref="MinimizationFile"/>; null if that is no number.</summary>
    public double? ObjectiveOf(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var value) ? (Sign * value) + Problem.Model.ObjectiveConstant : null;

    public void Dispose() => _folder?.Dispose();

    private string Temporary(string name) => (_folder ??= new()).PathOf(name);

    private string Unpack()
    {
        var file = Temporary("original" + Path.GetExtension(ModelList.Unpacked(path)));
        using var packed = File.OpenRead(path);
        using var content = InputDecoder.Decode(packed, path, new());
        using var plain = File.Create(file);
        content.CopyTo(plain);
        return file;
    }

    private Model Whole() => Problem.Whole(withNames: false).Model;

    private string WriteEquivalent()
    {
        var file = Temporary("equivalent.mps");
        ModelFile.Write(file, Whole());
        return file;
    }

    private string WriteMinimization()
    {
        var file = Temporary("minimization.mps");
        var whole = Whole();
        var model = whole with
        {
            // The word FREE after the name tells Clp the form, which it would otherwise guess line by line.
            Name = "model FREE",
            Sense = ObjectiveSense.Minimize,
            Costs = [.. whole.Costs.Select(cost => Sign * cost)],
            ObjectiveConstant = 0,
            ColumnKinds = Gap is null ? [] : whole.ColumnKinds,
            ColumnNames = [],
            RowNames = [],
        };
        ModelFile.Write(file, model);
        return file;
    }
}
