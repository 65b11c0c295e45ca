namespace Lp;

/// <summary>What the name of an input file means, wherever it is read or uploaded.</summary>
internal static class InputPath
{
    private static int _standardInputUses;

    /// <summary>Whether <c>-</c> names standard input. Only <c>lpf</c> sets it: a library leaves its host's input alone.</summary>
    public static bool DashIsStandardInput { get; set; }

    public static bool IsStandardInput(string path) => DashIsStandardInput && path == "-";

    public static bool Exists(string path) => IsStandardInput(path) || File.Exists(path);

    /// <summary>The name without the <c>.gz</c> or <c>.bz2</c> of a packed file.</summary>
    public static string Unpacked(string path) =>
        path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3]
        : path.EndsWith(".bz2", StringComparison.OrdinalIgnoreCase) ? path[..^4]
        : path;

    /// <summary>Opens a file for one pass. The stream need not be seekable.</summary>
    public static Stream Open(string path) => IsStandardInput(path)
        ? OpenStandardInput()
        : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0, FileOptions.SequentialScan);

    private static Stream OpenStandardInput() => Interlocked.Increment(ref _standardInputUses) == 1
        ? Console.OpenStandardInput()
        : throw new InputException("-", null, "standard input can be read only once. Save it to a file, and name that.");
}
