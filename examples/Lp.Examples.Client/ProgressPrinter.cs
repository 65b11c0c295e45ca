namespace Lp.Examples.Client;

/// <summary>Shows a job's progress on standard error.</summary>
internal sealed class ProgressPrinter : ISolveObserver
{
    public void RoundEnded(RoundEvent round) =>
        Console.Error.WriteLine($"round {round.Round}: best {round.Objective}, bound {round.Bound}");

    public void Noted(string message) => Console.Error.WriteLine(message);

    public void Warned(string message) => Console.Error.WriteLine($"warning: {message}");
}
