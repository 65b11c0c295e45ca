namespace Lp.Cli;

/// <summary>Points from an infeasible solve to the command that explains it.</summary>
internal static class ConflictHint
{
    public static void Show(ProblemFiles files, SolveOptions options, Answer answer)
    {
        if (!Applies(answer))
            return;
        var relax = options.Relax ? " --relax" : "";
        var smps = files is { TimePath: null, StochPath: null, Sampling: null } ? "" : " (with the same SMPS options)";
        Show($"{Names.ForShell(files.ModelPath)}{relax}{smps}");
    }

    public static void Show(string job, Uri server, Answer answer)
    {
        if (Applies(answer))
            Show($"--job {Names.ForShell(job)} --server {Names.ForShell(server.OriginalString)}");
    }

    /// <summary>A coordinator does not say what kind of model it read. Multipliers without tangents are about a linear one.</summary>
    private static bool Applies(Answer answer) =>
        answer.Summary.Result.Solution is { Status: SolveStatus.Infeasible } solution
        && (answer.IsLinearProgram ?? (!solution.Farkas.IsEmpty && solution.Tangents.IsEmpty));

    private static void Show(string arguments) =>
        Terminal.Note($"To see which rows and bounds conflict, run: lpf analyze conflict {arguments}");
}
