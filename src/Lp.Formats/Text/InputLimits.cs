using System.Globalization;

namespace Lp.Formats.Text;

/// <summary>
/// How much a reader takes in before it gives up. The environment can change each limit. An instance counts the content that it has
/// seen, so files that share one share that limit.
/// </summary>
internal sealed class InputLimits
{
    /// <summary>The arrays of a matrix are indexed by 32-bit numbers.</summary>
    public const int Nonzeros = 2_000_000_000;

    /// <summary>So much is quickly read, however tightly it is packed.</summary>
    private const long BytesAtAnyRatio = 32 << 20;

    private const string LineVariable = "LPF_MAX_LINE_BYTES";
    private const string UnpackedVariable = "LPF_MAX_UNPACKED_BYTES";
    private const string RatioVariable = "LPF_MAX_UNPACKED_RATIO";
    private const string SizeVariable = "LPF_MAX_MODEL_SIZE";

    private long _content;

    /// <summary>The longest line. An LP file may hold a whole objective on one; the default has room for three million terms.</summary>
    public int LineBytes { get; init; } = (int)Math.Min(Setting(LineVariable) ?? 64 << 20, 1 << 30);

    /// <summary>The most content, packed or not. The default is what <see cref="Nonzeros"/> lines of MPS take.</summary>
    public long UnpackedBytes { get; init; } = Setting(UnpackedVariable) ?? 64L << 30;

    /// <summary>The most bytes of content for each byte of a packed file. A bomb has 1,000 or far more, and most models under 50.</summary>
    public long UnpackedRatio { get; init; } = Setting(RatioVariable) ?? 500;

    /// <summary>The most rows and columns together. By default it is the coordinator's, and about 25 GB once read.</summary>
    public long ModelSize { get; init; } = Setting(SizeVariable) ?? 200_000_000;

    /// <summary>Gives the exception by which a refusal is thrown.</summary>
    public Func<InputException, Exception>? Refusal { get; init; }

    public Exception LineTooLong(string fileName, long line) =>
        Refuse(fileName, line, $"the line is longer than the limit of {Size(LineBytes)}. {LineVariable} sets the limit.");

    public Exception ModelTooLarge(string fileName, long line) =>
        Refuse(fileName, line, $"the model has more than the limit of {ModelSize} rows and columns. {SizeVariable} sets the limit.");

    public void CountContent(string fileName, int bytes)
    {
        if ((_content += bytes) > UnpackedBytes)
            throw Refuse(fileName, null, $"the content is over the limit of {Size(UnpackedBytes)}. {UnpackedVariable} sets the limit.");
    }

    public void CheckRatio(string fileName, long packed, long unpacked)
    {
        if (unpacked <= BytesAtAnyRatio || unpacked / packed <= UnpackedRatio)
            return;
        var cause = $"the file unpacks to more than the limit of {UnpackedRatio} times its size.";
        throw Refuse(fileName, null, $"{cause} If it is sound, unpack it first or raise {RatioVariable}.");
    }

    /// <summary>Runs a reader, and refuses the file if memory runs out.</summary>
    public T WithinMemory<T>(string fileName, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (OutOfMemoryException)
        {
            // The message is made below, where all that the reader held can be collected.
        }

        var mebibytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;
        throw Refuse(fileName, null, $"the file needs more memory than this process has left of its {mebibytes} MiB.");
    }

    private static string Size(long bytes) => bytes % (1 << 20) == 0 ? $"{bytes >> 20} MiB" : $"{bytes} bytes";

    private static long? Setting(string variable) => Environment.GetEnvironmentVariable(variable) switch
    {
        null or "" => null,
        var text when long.TryParse(text, CultureInfo.InvariantCulture, out var value) && value > 0 => value,
        var text => throw new InputException($"{variable} takes a whole number, 1 or more, not '{text}'."),
    };

    private Exception Refuse(string fileName, long? line, string cause)
    {
        var error = new InputException(fileName, line, cause);
        return Refusal?.Invoke(error) ?? error;
    }
}
