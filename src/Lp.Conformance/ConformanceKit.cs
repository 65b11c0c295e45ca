namespace Lp.Conformance;

/// <summary>Tests an algorithm against the plugin contract, on small models whose answers are known beforehand.</summary>
public static class ConformanceKit
{
    /// <summary>A call that hangs cannot be ended and may keep a core busy, so only this many are left behind.</summary>
    private const int MostOverdue = 3;

    private static readonly TimeSpan DefaultTimeout = TimeSpan.FromSeconds(30);

    private static readonly Case[] All =
    [
        .. DeclarationCases.All, .. WrittenCases.All, .. PlantedCases.All, .. IntegerCases.All, .. BasisCases.All,
        .. ChangeCases.All, .. SessionCases.All, .. StopCases.All, .. EventCases.All, .. ThreadCases.All,
    ];

    /// <summary>The names of the cases, which are the same for every algorithm. Each can be given to <see cref="RunCase"/>.</summary>
    public static IReadOnlyList<string> CaseNames { get; } = [.. All.Select(known => known.Name)];

    /// <summary>Runs every case. Whatever the algorithm does wrong is a result, not an exception.</summary>
    /// <param name="algorithm">The algorithm.</param>
    /// <param name="options">Values for the algorithm's own options, by name.</param>
    /// <param name="timeout">How long one case may take: 30 seconds unless given. After three overrun it, the rest are skipped.</param>
    public static ConformanceReport Run(IAlgorithm algorithm, IReadOnlyDictionary<string, string>? options = null, TimeSpan? timeout = null)
    {
        var runner = Runner(algorithm, options, timeout);
        return new ConformanceReport(Array.ConvertAll(All, next => runner.Overdue < MostOverdue
            ? runner.Run(next)
            : new CaseResult(next.Name, CaseOutcome.Skipped, $"Not run, because {MostOverdue} cases have not ended in time.")));
    }

    /// <summary>Runs one case, as a row of a theory would.</summary>
    /// <param name="algorithm">The algorithm.</param>
    /// <param name="name">One of <see cref="CaseNames"/>.</param>
    /// <param name="options">Values for the algorithm's own options, by name.</param>
    /// <param name="timeout">How long the case may take: 30 seconds unless given.</param>
    /// <exception cref="ArgumentException">No case has that name.</exception>
    public static CaseResult RunCase(
        IAlgorithm algorithm, string name, IReadOnlyDictionary<string, string>? options = null, TimeSpan? timeout = null) =>
        Runner(algorithm, options, timeout).Run(Array.Find(All, known => known.Name == name)
            ?? throw new ArgumentException($"There is no case '{name}'. {nameof(CaseNames)} lists them.", nameof(name)));

    private static CaseRunner Runner(IAlgorithm algorithm, IReadOnlyDictionary<string, string>? options, TimeSpan? timeout)
    {
        ArgumentNullException.ThrowIfNull(algorithm);
        var allowed = timeout ?? DefaultTimeout;
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(allowed, TimeSpan.Zero, nameof(timeout));
        return new CaseRunner(algorithm, options ?? ImmutableDictionary<string, string>.Empty, allowed);
    }
}
