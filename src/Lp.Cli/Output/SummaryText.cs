using Lp.Formats;

namespace Lp.Cli;

/// <summary>A solve's summary for people, after its transcript if it has one. A value that does not exist has no line.</summary>
internal static class SummaryText
{
    /// <summary>A smaller gap hardly shows in the digits of objective and bound.</summary>
    private const double RoundingGap = 1e-11;

    /// <summary>Says on standard error why the solve failed or stopped, if it has a reason to give.</summary>
    public static void TellMessage(SolveSummary summary)
    {
        if (summary.Result.Solution is { Message: { } message } solution)
            Terminal.Note($"{(solution.Status == SolveStatus.Failed ? "error: " : "")}{summary.ModelName}: {message}");
    }

    public static void Write(TextWriter writer, SolveSummary summary)
    {
        var (result, solution) = (summary.Result, summary.Result.Solution);
        if (solution.Transcript is { } transcript)
            writer.WriteLine(Terminal.Printable(transcript.ReplaceLineEndings("\n").TrimEnd('\n') + "\n"));
        writer.WriteLine($"{Terminal.Printable(summary.ModelName)}: {Names.Of(solution.Status)}");
        if (solution.Objective is { } objective)
            Line("objective", $"{objective + 0.0:G12}");
        if (solution.Bound is { } bound)
            Line("bound", $"{bound + 0.0:G12}");
        if (solution.Gap is > RoundingGap and var gap)
            Line("gap", $"{gap:0.0e+0}");
        Line("method", Names.Of(result.Method));
        Line("algorithm", Terminal.Printable(result.Algorithm));
        if (result.Blocks is { } blocks)
            Line("blocks", $"{blocks}");
        if (result.Rounds is { } rounds)
            Line("rounds", $"{rounds}");
        if (result.Generated is { } generated)
            Line("generated", $"{generated.Columns.Length + generated.Rows.Length}");
        Line("iterations", $"{solution.Iterations}");
        var reading = summary.ReadTime is { } read ? $", after {read.TotalSeconds:F3} reading" : "";
        Line("seconds", $"{result.SolveTime.TotalSeconds:F3}{reading}");

        void Line(string label, string value) => writer.WriteLine($"  {label,-11} {value}");
    }
}
