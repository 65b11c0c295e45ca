using Lp.Workers;
using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>The user's choices on the wire.</summary>
internal static class OptionsMapping
{
    public static V1.SolveOptions ToWire(this SolveOptions options)
    {
        var wire = new V1.SolveOptions
        {
            Method = (V1.SolveMethod)options.Method,
            LagrangianStart = (V1.LagrangianStart)options.LagrangianStart,
            AlgorithmOptions = { options.AlgorithmOptions.ToDictionary() },
            MasterAlgorithmOptions = { options.MasterAlgorithmOptions.ToDictionary() },
            Relax = options.Relax,
            Generation = options.Generation?.ToWire(),
            Trace = (V1.JournalLevel)options.Trace,
            DropScenarioSolutions = !options.KeepScenarioSolutions,
            TimeLimit = LimitToWire(options.TimeLimit),
            Analysis = options.Analysis?.ToWire(),
        };
        if (options.Algorithm is { } algorithm)
            wire.Algorithm = algorithm;
        if (options.MasterAlgorithm is { } master)
            wire.MasterAlgorithm = master;
        if (options.Gap is { } gap)
            wire.Gap = gap;
        if (options.CutGroups is { } groups)
            wire.CutGroups = groups;
        return wire;
    }

    public static SolveOptions FromWire(this V1.SolveOptions wire) => new()
    {
        Method = (SolveMethod)Known(wire.Method),
        LagrangianStart = (LagrangianStart)Known(wire.LagrangianStart),
        Algorithm = wire.HasAlgorithm ? wire.Algorithm : null,
        AlgorithmOptions = wire.AlgorithmOptions,
        MasterAlgorithm = wire.HasMasterAlgorithm ? wire.MasterAlgorithm : null,
        MasterAlgorithmOptions = wire.MasterAlgorithmOptions,
        Relax = wire.Relax,
        Generation = wire.Generation?.FromWire(),
        Trace = (JournalLevel)Known(wire.Trace),
        KeepScenarioSolutions = !wire.DropScenarioSolutions,
        Gap = wire.HasGap ? wire.Gap : null,
        CutGroups = wire.HasCutGroups ? wire.CutGroups : null,
        TimeLimit = wire.TimeLimit.FromWire(),
        Analysis = wire.Analysis?.FromWire(),
    };

    public static V1.AlgorithmChoice ToWire(this AlgorithmChoice algorithm)
    {
        var wire = new V1.AlgorithmChoice { Name = algorithm.Name, Options = { algorithm.Options.ToDictionary() } };
        if (algorithm.Gap is { } gap)
            wire.Gap = gap;
        return wire;
    }

    public static AlgorithmChoice FromWire(this V1.AlgorithmChoice wire) =>
        new(wire.Name, wire.Options) { Gap = wire.HasGap ? wire.Gap : null };
}
