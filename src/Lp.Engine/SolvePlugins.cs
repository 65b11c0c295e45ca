using Lp.Workers;

namespace Lp.Engine;

/// <summary>Which plugin solves a master, and which are named when an answer is wrong.</summary>
internal static class SolvePlugins
{
    public static bool SetsMasterApart(SolveOptions options) =>
        options.MasterAlgorithm is not null || options.MasterAlgorithmOptions.Count > 0;

    /// <summary>A master's own plugin gets only the master's options. Otherwise they go over those of the blocks.</summary>
    public static AlgorithmChoice ForMaster(SolveOptions options, AlgorithmChoice blocks)
    {
        if (options.MasterAlgorithm is { } name)
            return new(name, options.MasterAlgorithmOptions);

        var merged = new Dictionary<string, string>(blocks.Options);
        foreach (var (key, value) in options.MasterAlgorithmOptions)
            merged[key] = value;
        return blocks with { Options = merged };
    }

    /// <summary>Adds the plugins' names to a failure that no single call could be blamed for, such as one of the final check.</summary>
    public static Solution NameIn(Solution solution, SolveMethod method, SolveRun run) =>
        solution.Status != SolveStatus.Failed || run.HasWorkerFailed
            ? solution
            : solution with { Message = $"{solution.Message ?? "No answer was found."} {Credit(method, run)}" };

    /// <summary>A sentence that names the solve's plugins.</summary>
    public static string Credit(SolveMethod method, SolveRun run) =>
        method == SolveMethod.Direct ? $"The plugin was '{run.DirectAlgorithm.Name}'."
        : run.IsInteger
            ? $"The plugins were '{run.IntegerAlgorithm.Name}' for the integer work and '{run.MasterAlgorithm.Name}' for the rest."
        : run.MasterAlgorithm.Name == run.Algorithm.Name ? $"The plugin was '{run.Algorithm.Name}'."
        : $"The plugins were '{run.MasterAlgorithm.Name}' for the master and '{run.Algorithm.Name}' for the blocks.";
}
