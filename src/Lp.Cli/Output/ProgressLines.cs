namespace Lp.Cli;

/// <summary>Shows a solve's progress as plain lines on standard error: the first round, and then one a second at most.</summary>
internal sealed class ProgressLines : ISolveObserver
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(1);

    private TimeSpan _due;

    public void RoundEnded(RoundEvent round)
    {
        if (round.Elapsed < _due)
            return;
        _due = round.Elapsed + Interval;
        var gap = GapOf(round) is { } known ? $"{known:0.0e+00}" : "-";
        Terminal.Note(
            $"round {round.Round,5}  objective {Number(round.Objective),16}  bound {Number(round.Bound),16}  gap {gap,7}  "
            + $"iterations {round.Iterations,9}  {round.Elapsed.TotalSeconds,6:F1} s");
    }

    public void Noted(string message) => Terminal.Note(message);

    public void Warned(string message) => Terminal.Warn(message);

    public static double? GapOf(RoundEvent round) =>
        round is { Objective: { } objective, Bound: { } bound } ? Math.Abs(objective - bound) / Math.Max(1, Math.Abs(objective)) : null;

    public static string Number(double? value) => value is { } known ? $"{known:G10}" : "-";
}
