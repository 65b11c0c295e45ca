namespace Lp.Plugins.CuttingPlanes;

/// <summary>The choices of one search: the user's, or those of a heuristic for its smaller model.</summary>
internal sealed record SearchSettings(bool Presolve, bool Cuts, bool Heuristics, long NodeLimit)
{
    private static readonly AlgorithmOption<bool> PresolveOption =
        AlgorithmOption.Flag("presolve", "Reduce the model first, and again when the root has fixed many columns.", true);

    private static readonly AlgorithmOption<bool> CutsOption = AlgorithmOption.Flag("cuts", "Strengthen the root with cuts.", true);

    private static readonly AlgorithmOption<bool> HeuristicsOption =
        AlgorithmOption.Flag("heuristics", "Look for points by rounding, diving and searching neighbourhoods.", true);

    private static readonly AlgorithmOption<int> NodeLimitOption =
        AlgorithmOption.Integer("node-limit", "Stop after this many nodes; 0 sets no limit.", 0, minimum: 0);

    public static IReadOnlyList<AlgorithmOption> Options { get; } = [PresolveOption, CutsOption, HeuristicsOption, NodeLimitOption];

    /// <summary>
    /// Whether this is a heuristic's search, which proves nothing, reports no cuts or nodes, and starts no searches itself.
    /// </summary>
    public bool IsNested { get; init; }

    /// <summary>The count of the whole solve's pivots at which this search gives up.</summary>
    public long LastIteration { get; init; } = long.MaxValue;

    /// <summary>The times that the root has been presolved again.</summary>
    public int Restarts { get; init; }

    public static SearchSettings Read(IReadOnlyDictionary<string, string> options) => new(
        PresolveOption.Read(options),
        CutsOption.Read(options),
        HeuristicsOption.Read(options),
        NodeLimitOption.Read(options) is > 0 and var nodes ? nodes : long.MaxValue);
}
