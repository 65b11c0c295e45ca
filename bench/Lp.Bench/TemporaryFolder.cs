namespace Lp.Bench;

/// <summary>A new folder that is deleted with all its files.</summary>
internal sealed class TemporaryFolder : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("lp-bench-");

    public string FullName => _folder.FullName;

    public string PathOf(string file) => Path.Combine(FullName, file);

    public void Dispose() => _folder.Delete(recursive: true);
}
