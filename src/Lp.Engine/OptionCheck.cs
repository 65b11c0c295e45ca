namespace Lp.Engine;

/// <summary>Refuses options that make no sense, or that do not fit the model. Workers check the algorithm and its options.</summary>
internal static class OptionCheck
{
    public static void Validate(SolveOptions options, Model model)
    {
        if (!Enum.IsDefined(options.Method))
            throw new InputException($"There is no method {options.Method}.");
        if (!Enum.IsDefined(options.Trace))
            throw new InputException($"There is no trace level {options.Trace}.");
        if (!Enum.IsDefined(options.LagrangianStart))
            throw new InputException($"There is no Lagrangian start {options.LagrangianStart}.");
        if (options is { LagrangianStart: not LagrangianStart.None, Method: not SolveMethod.Lagrangian })
            throw new InputException("--lagrangian-start (SolveOptions.LagrangianStart) needs --method lagrangian.");
        if (options.Gap is { } gap && !(gap >= 0 && double.IsFinite(gap)))
            throw new InputException(FormattableString.Invariant($"The gap must be a finite number, zero or more, not {gap}."));
        if (options.TimeLimit < TimeSpan.Zero)
            throw new InputException("The time limit cannot be negative.");
        if (options.CutGroups < 1)
            throw new InputException("The number of cut groups must be 1 or more.");
        if (options is { CutGroups: not null, Method: not SolveMethod.Benders })
            throw new InputException("--cuts (SolveOptions.CutGroups) needs --method benders. Add that, or leave it out.");
        if (options.Algorithm is { } name && string.IsNullOrWhiteSpace(name))
            throw new InputException("The algorithm's name is empty. Name a plugin, or leave the option out.");
        if (options.MasterAlgorithm is { } master && string.IsNullOrWhiteSpace(master))
            throw new InputException("The name of the master's algorithm is empty. Name a plugin, or leave the option out.");
        if (options.Method == SolveMethod.Direct && SolvePlugins.SetsMasterApart(options))
            throw new InputException("A direct solve has no master. Leave out --master-algorithm and --master-option.");

        model.CheckConvex();
    }
}
