namespace Lp;

/// <summary>The source of the columns or rows that a model leaves unwritten: a callback, or a plugin on the workers.</summary>
public sealed class Generation
{
    private readonly Func<ImmutableArray<double>, double, CancellationToken, GeneratedParts>? _callback;

    private Generation(SolveMethod method, Func<ImmutableArray<double>, double, CancellationToken, GeneratedParts> callback) =>
        (Method, _callback) = (method, callback);

    private Generation(SolveMethod method, string plugin, IReadOnlyDictionary<string, string>? options)
    {
        ArgumentNullException.ThrowIfNull(plugin);
        (Method, Plugin, Options) = (method, plugin, (options ?? Options).ToImmutableSortedDictionary(StringComparer.Ordinal));
    }

    /// <summary><see cref="SolveMethod.ColumnGeneration"/> or <see cref="SolveMethod.RowGeneration"/>.</summary>
    public SolveMethod Method { get; }

    /// <summary>The plugin's name, or null for a callback.</summary>
    public string? Plugin { get; }

    /// <summary>The plugin's options, by name.</summary>
    public IReadOnlyDictionary<string, string> Options { get; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>The word for it in messages.</summary>
    internal string Role => Method == SolveMethod.ColumnGeneration ? "pricer" : "separator";

    /// <summary>Columns from a callback. A solve makes one call at a time, each on any thread.</summary>
    public static Generation OfColumns(Func<PricingQuery, IEnumerable<GeneratedColumn>> pricer)
    {
        ArgumentNullException.ThrowIfNull(pricer);
        return new(
            SolveMethod.ColumnGeneration,
            (prices, weight, stop) => new(Whole(pricer(new() { Prices = prices, CostWeight = weight, Cancellation = stop })), []));
    }

    /// <summary>Columns from a plugin that is an <see cref="Plugins.IPricer"/>.</summary>
    public static Generation OfColumns(string plugin, IReadOnlyDictionary<string, string>? options = null) =>
        new(SolveMethod.ColumnGeneration, plugin, options);

    /// <summary>Rows from a callback. A solve makes one call at a time, each on any thread.</summary>
    public static Generation OfRows(Func<SeparationQuery, IEnumerable<GeneratedRow>> separator)
    {
        ArgumentNullException.ThrowIfNull(separator);
        return new(
            SolveMethod.RowGeneration,
            (values, weight, stop) => new([], Whole(separator(new() { Values = values, IsRay = weight == 0, Cancellation = stop }))));
    }

    /// <summary>Rows from a plugin that is an <see cref="Plugins.ISeparator"/>.</summary>
    public static Generation OfRows(string plugin, IReadOnlyDictionary<string, string>? options = null) =>
        new(SolveMethod.RowGeneration, plugin, options);

    /// <summary>Calls the callback. The weight is that of the costs for a pricer, and that of the rows' bounds for a separator.</summary>
    internal GeneratedParts Ask(ImmutableArray<double> vector, double weight, CancellationToken cancellation)
    {
        var answer = _callback!(vector, weight, cancellation);

        // A search that was cut short must not pass for one that found nothing.
        cancellation.ThrowIfCancellationRequested();
        return answer;
    }

    private static IEnumerable<T> Whole<T>(IEnumerable<T>? answer) =>
        (answer ?? throw new InvalidOperationException("It returned null."))
        .Select(item => item ?? throw new InvalidOperationException("It proposed null."));
}
