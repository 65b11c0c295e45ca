using Lp.Formats;

namespace Lp.Cli;

/// <summary>Reads a problem as one model, for a command that solves nothing.</summary>
internal static class WholeModel
{
    /// <summary>The model, or a stochastic program's deterministic equivalent.</summary>
    public static Model Read(ProblemFiles files) => ProblemFile.Read(files, Terminal.Warn).Whole(withNames: true).Model;
}
