namespace Lp.Cli.Tests;

/// <summary>The example model, and a temporary folder for others.</summary>
internal sealed class Files : IDisposable
{
    public const string Example = "examples/furniture.lp";
    public const string ExampleBlocks = "examples/furniture.dec";

    /// <summary>HiGHS 1.12 and Clp 1.17 agree on it.</summary>
    public const double ExampleOptimum = 62380.285714286;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("lpf tests ");

    public string Folder => _folder.FullName;

    public string Infeasible => Write("infeasible.lp", "Minimize\n cost: x\nSubject To\n low: x <= -1\nEnd\n");

    public string Unbounded => Write("unbounded.lp", "Maximize\n gain: x\nSubject To\n low: x >= 1\nEnd\n");

    public string Integer => Write("integer.lp", "Maximize\n gain: x\nSubject To\n half: 2 x <= 3\nGeneral\n x\nEnd\n");

    public string Malformed => Write("malformed.mps", "NAME\nROWS\n N cost\nCOLUMNS\n x nowhere 1\nENDATA\n");

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
