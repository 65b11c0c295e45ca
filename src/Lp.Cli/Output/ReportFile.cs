using System.Runtime.CompilerServices;
using Lp.Reports;

namespace Lp.Cli;

/// <summary>The page of <c>--report</c>. It shows callers no type of Lp.Reports, so a solve without one does not load that.</summary>
internal sealed record ReportFile(ISolveObserver Observer, Action<string> Save)
{
    /// <summary>Follows a solve, and passes everything on.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static ReportFile Open(string path, ISolveObserver next)
    {
        var report = new SolveReport(next);
        return new ReportFile(report, name => report.Save(path, name));
    }

    /// <summary>The least that a page needs. Only a direct solve's shows pivots, and a model with blocks is seldom solved so.</summary>
    public static JournalLevel LevelFor(SolveMethod method, ProblemFiles files) =>
        method == SolveMethod.Direct || (method == SolveMethod.Auto && files.Locate() is { StructurePath: null, StochPath: null })
            ? JournalLevel.Pivots
            : JournalLevel.Rounds;
}
