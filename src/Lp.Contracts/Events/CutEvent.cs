namespace Lp;

/// <summary>A cut that an algorithm has added: the sum of each coefficient times its column is at most <see cref="Upper"/>.</summary>
/// <remarks>The memory is valid during the observer's call only. A cut is not counted among the iterations.</remarks>
public readonly record struct CutEvent
{
    /// <summary>The family, such as <c>gomory</c>, <c>cover</c> or <c>tangent</c>.</summary>
    public required string Family { get; init; }

    /// <summary>The columns, numbered as in the model that the algorithm was given. Those that presolve has fixed are left out.</summary>
    public ReadOnlyMemory<int> Columns { get; init; }

    /// <summary>A coefficient for each of <see cref="Columns"/>.</summary>
    public ReadOnlyMemory<double> Coefficients { get; init; }

    /// <summary>The right-hand side.</summary>
    public double Upper { get; init; }

    /// <summary>The objective of the point that it cuts off.</summary>
    public double Objective { get; init; }
}
