namespace Lp;

/// <summary>
/// Asks a pricer for columns whose reduced cost, <c>CostWeight * cost - sum of Prices[row] * entry</c>, is negative.
/// An answer without a new one says that there is none.
/// </summary>
public sealed record PricingQuery
{
    /// <summary>A price for each of the model's rows.</summary>
    public required ImmutableArray<double> Prices { get; init; }

    /// <summary>1 when minimising, -1 when maximising, and 0 while columns are sought that make the model feasible.</summary>
    public required double CostWeight { get; init; }

    /// <summary>Is set at the time limit, and when the solve is cancelled. Then throw, or return anything.</summary>
    public CancellationToken Cancellation { get; init; }
}

/// <summary>Asks a separator for rows that a point or a ray violates. An answer without a new one says that there is none.</summary>
public sealed record SeparationQuery
{
    /// <summary>A value for each of the model's columns. A point is within their bounds, but may break the model's own rows.</summary>
    public required ImmutableArray<double> Values { get; init; }

    /// <summary>Whether the values are a direction. That violates a row if it moves the activity towards a finite bound.</summary>
    public bool IsRay { get; init; }

    /// <summary>Is set at the time limit, and when the solve is cancelled. Then throw, or return anything.</summary>
    public CancellationToken Cancellation { get; init; }
}
