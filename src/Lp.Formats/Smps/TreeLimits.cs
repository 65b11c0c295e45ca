namespace Lp.Formats.Smps;

/// <summary>A few lines of a stoch file can ask for a tree of any size, so each size is checked before it is built.</summary>
internal static class TreeLimits
{
    /// <summary>More combinations than this are better sampled.</summary>
    public const int MostCombinations = 1_000_000;

    /// <summary>For scenarios that are listed or sampled.</summary>
    public const int MostScenarios = 10_000_000;

    public const int MostNodes = 2 * MostScenarios;

    /// <summary>Scenarios times random data: 2 GB of values.</summary>
    public const int MostValues = 250_000_000;

    /// <summary>The rows, columns and nonzeros together of the nodes that are written out as one model.</summary>
    public const int MostWritten = 100_000_000;

    private const double BytesOfNode = 200;
    private const double BytesWritten = 80;

    /// <summary>Refuses what would not fit in the memory that the process may use.</summary>
    public static void CheckMemory(string fileName, double nodes = 0, double values = 0, double written = 0)
    {
        var bytes = (BytesOfNode * nodes) + (sizeof(double) * values) + (BytesWritten * written);
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (bytes > available)
        {
            var sizes = $"about {(long)bytes >> 20} MiB of memory, and the limit here is {available >> 20} MiB";
            throw new InputException(fileName, null, $"the scenarios need {sizes}. Use fewer.");
        }
    }
}
