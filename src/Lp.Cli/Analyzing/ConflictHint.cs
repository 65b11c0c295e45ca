namespace Lp.Cli;

/// <summary>Points from an infeasible solve to the command that explains it.</summary>
internal static class ConflictHint
{
    public static void Show(ProblemFiles files, SolveOptions options, Answer answer)
    {
        // A coordinator does not say what kind of model it read. Multipliers without tangents are a proof about a linear one.
        var solution = answer.Summary.Result.Solution;
        var isLinear = answer.IsLinearProgram ?? (!solution.Farkas.IsEmpty && solution.Tangents.IsEmpty);
        if (solution.Status != SolveStatus.Infeasible || !isLinear)
            return;
        var relax = options.Relax ? " --relax" : "";
        var smps = files is { TimePath: null, StochPath: null, Sampling: null } ? "" : " (with the same SMPS options)";
        Terminal.Note($"To see which rows and bounds conflict, run: lpf analyze conflict {files.ModelPath}{relax}{smps}");
    }
}
