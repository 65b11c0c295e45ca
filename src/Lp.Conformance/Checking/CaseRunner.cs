using System.Diagnostics;
using System.Globalization;

namespace Lp.Conformance;

/// <summary>
/// Runs each case on a thread of its own, which is left behind if the algorithm hangs and does not keep the process alive.
/// </summary>
internal sealed class CaseRunner(IAlgorithm algorithm, IReadOnlyDictionary<string, string> options, TimeSpan timeout)
{
    /// <summary>The cases that have not ended in time.</summary>
    public int Overdue { get; private set; }

    public static string Thrown(Exception error) => $"It threw {error.GetType().Name}{Origin(error)}: {error.Message}";

    public CaseResult Run(Case next)
    {
        // It is not disposed, as a call that is left behind may still use its token.
        var abandon = new CancellationTokenSource();
        var trial = new Trial(algorithm, options, abandon.Token);
        CaseResult? result = null;
        var thread = new Thread(() => result = Judge(next, trial)) { IsBackground = true, Name = next.Name };
        thread.Start();
        if (thread.Join((int)Math.Min(timeout.TotalMilliseconds, int.MaxValue)))
            return result!;

        var reason = string.Create(CultureInfo.InvariantCulture, $"It did not return within {timeout.TotalSeconds} s.");
        var overdue = new CaseResult(next.Name, CaseOutcome.Failed, trial.Placed(reason));
        Overdue++;
        _ = abandon.CancelAsync();
        return overdue;
    }

    private static CaseResult Judge(Case next, Trial trial)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            next.Body(trial);
            return new CaseResult(next.Name, CaseOutcome.Passed, null);
        }
        catch (Verdict verdict) when (verdict.Outcome == CaseOutcome.Skipped)
        {
            return new CaseResult(next.Name, CaseOutcome.Skipped, verdict.Message);
        }
        catch (InputException) when (trial.MayRefuse)
        {
            return new CaseResult(next.Name, CaseOutcome.Skipped, trial.OutsideClass);
        }
        catch (Exception error)
        {
            return new CaseResult(next.Name, CaseOutcome.Failed, trial.Placed(Explain(error, trial)));
        }
    }

    private static string Explain(Exception error, Trial trial) => error switch
    {
        Verdict => error.Message,
        InputException when trial.IsOnSample => $"It refused a sample of its own class: {error.Message}",
        InputException => $"It refused the model, and does not declare a class through {nameof(ISpecializedAlgorithm)}: {error.Message}",
        OperationCanceledException => $"It threw {error.GetType().Name}, but a cancellation is a status.",
        _ => Thrown(error),
    };

    /// <summary>The innermost method that is not the runtime's.</summary>
    private static string Origin(Exception error) => new StackTrace(error).GetFrames()
        .Select(frame => frame.GetMethod())
        .Where(method => method?.DeclaringType?.Namespace?.StartsWith("System", StringComparison.Ordinal) != true)
        .Select(method => $" in {method?.DeclaringType?.Name}.{method?.Name}")
        .FirstOrDefault("");
}
