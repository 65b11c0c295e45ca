using Lp.Formats;

namespace Lp.Cli;

/// <summary>Reads a problem as one model, for a command that solves nothing.</summary>
internal static class WholeModel
{
    /// <summary>The model, or a stochastic program's deterministic equivalent.</summary>
    public static Model Read(ProblemFiles files)
    {
        var problem = ProblemFile.Read(files, Terminal.Warn);
        return (problem.Equivalent?.Build() ?? problem).Model;
    }
}
