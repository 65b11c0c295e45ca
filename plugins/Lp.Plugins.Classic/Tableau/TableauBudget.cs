using System.Diagnostics;
using System.Numerics;
using Lp.Common;

namespace Lp.Plugins.Classic;

/// <summary>Ends a solve that has no verdict, from wherever its arithmetic is.</summary>
internal sealed class TableauStop(SolveStatus status, string? reason = null) : Exception(reason)
{
    public SolveStatus Status => status;

    public string? Reason { get; } = reason;
}

/// <summary>
/// Keeps exact arithmetic within the caller's limits. One pivot can take minutes, so a stop is looked for between operations on
/// single numbers, and those are kept short enough to take milliseconds.
/// </summary>
internal sealed class TableauBudget(Run run)
{
    /// <summary>Ten thousand digits.</summary>
    private const long MostBits = 33_220;

    private const long MostBytes = 256L << 20;

    /// <summary>The part of the contract's second in which a stopped solve may still work out its point.</summary>
    private static readonly TimeSpan LastWords = TimeSpan.FromMilliseconds(200);

    private long? _stoppedAt;

    /// <summary>The bits of a number that the tableau is to hold.</summary>
    /// <exception cref="TableauStop">They are too many.</exception>
    public static long Measure(BigInteger number) =>
        number.GetBitLength() is <= MostBits and var bits ? bits : throw TooLarge("A number of the tableau has passed 10,000 digits.");

    /// <exception cref="TableauStop">The digits take too much memory.</exception>
    public static void CheckMemory(long bits)
    {
        if (bits / 8 > MostBytes)
            throw TooLarge("The numbers of the tableau have passed 256 MB.");
    }

    /// <exception cref="TableauStop">The time is up, or the caller has cancelled.</exception>
    public void Poll()
    {
        if (run.IsInterrupted && (_stoppedAt is not { } stoppedAt || Stopwatch.GetElapsedTime(stoppedAt) > LastWords))
            throw new TableauStop(run.StopStatus);
    }

    /// <summary>Passes a running sum, whose denominator could otherwise grow with each term.</summary>
    public Rational Admit(Rational sum)
    {
        Poll();
        Measure(sum.Denominator);
        return sum;
    }

    public void AllowLastWords() => _stoppedAt = Stopwatch.GetTimestamp();

    private static TableauStop TooLarge(string what) => new(SolveStatus.Limit, $"{what} Use --algorithm dual.");
}
