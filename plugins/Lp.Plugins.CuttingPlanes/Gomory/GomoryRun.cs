using System.Diagnostics;
using Lp.Common;

namespace Lp.Plugins.CuttingPlanes;

/// <summary>One solve's limits and events. A limit throws <see cref="OperationCanceledException"/> and sets <see cref="Stop"/>.</summary>
internal sealed class GomoryRun(SolveContext context, int cutLimit, int digitLimit)
{
    /// <summary>The most that a tableau may take. A pivot holds two, and the completion of a rounded point a third.</summary>
    private const long MostBytes = 128 << 20;

    private readonly long _start = Stopwatch.GetTimestamp();

    public long Iterations { get; private set; }

    public int Cuts { get; private set; }

    /// <summary>Why the solve was stopped.</summary>
    public (SolveStatus Status, string? Message) Stop { get; private set; } = (SolveStatus.Cancelled, null);

    public void CheckTime()
    {
        context.Cancellation.ThrowIfCancellationRequested();
        if (context.TimeLimit is { } limit && Stopwatch.GetElapsedTime(_start) >= limit)
            throw Limit(null);
    }

    public OperationCanceledException Limit(string? cause)
    {
        Stop = (SolveStatus.Limit, cause is null ? null : $"{cause} The algorithm branch-and-cut goes further.");
        return new OperationCanceledException();
    }

    /// <summary>Makes a pivot, counts it and reports it.</summary>
    public Corner Pivot(ExactModel model, Corner corner, int k, Slack leaving, int phase)
    {
        if (Iterations >= context.IterationLimit)
            throw Limit(null);

        var next = corner.Pivot(k, leaving, CheckRoom);
        Iterations++;
        if (context.Observer is not { } observer)
            return next;

        var entering = corner.Nonbasic[k];
        double Violation(Slack slack) => next.ValueOf(slack) is { Sign: < 0 } value ? (value / slack.Scale).Abs().ToDouble() : 0;
        observer.Pivoted(new PivotEvent
        {
            Phase = phase,
            Entering = entering.Variable,
            Leaving = leaving.Variable,
            Step = (next.ValueOf(entering) / entering.Scale).ToDouble(),
            Objective = model.InUserSense(next.ValueOf(model.Objective)),
            Infeasibility = model.Constraints.Sum(Violation),
        });
        if (observer.WantsPoints)
            observer.Moved(next.Values());
        return next;
    }

    /// <summary>Counts a cut and reports it, in whole numbers if doubles can hold them and otherwise with 1 as the largest.</summary>
    public void Add(Slack cut, string family, double objective)
    {
        if (cutLimit > 0 && Cuts >= cutLimit)
            throw Limit($"The gap is open after {cutLimit} cuts, the option cut-limit.");
        if (cut.Terms.Largest.GetBitLength() * Math.Log10(2) > digitLimit)
            throw Limit($"A cut has numbers of more than {digitLimit} digits, the option digit-limit.");

        Cuts++;
        if (context.Observer is not { } observer)
            return;

        var unit = cut.Terms.Largest.GetBitLength() <= 53 ? 1 : cut.Terms.Largest;
        var columns = Array.FindAll(cut.Terms.Indices, j => j != Slack.One);
        observer.CutAdded(new CutEvent
        {
            Family = family,
            Columns = columns,
            Coefficients = Array.ConvertAll(columns, j => Rational.Quotient(-cut.Terms[j], unit)),
            Upper = Rational.Quotient(cut.Terms[Slack.One], unit),
            Objective = objective,
        });
    }

    private void CheckRoom(long bytes)
    {
        CheckTime();
        if (bytes > MostBytes)
            throw Limit($"The exact tableau has outgrown {MostBytes >> 20} MB.");
    }
}
