namespace Lp;

/// <summary>Bounds of rows and columns that cannot all hold, and the least change that makes the whole model feasible.</summary>
public sealed record ConflictResult : AnalysisResult
{
    /// <summary>The conflict: rows first, then columns, each in the model's order. A feasible model has none.</summary>
    public ImmutableArray<ConflictMember> Members { get; init; } = [];

    /// <summary>Whether there is a conflict, and each of its members was shown to be needed.</summary>
    public bool IsIrreducible => !Members.IsEmpty && Members.All(member => member.IsNeeded);

    /// <summary>The conflict as a model of its own, with no other bounds and no costs. Null for a feasible model.</summary>
    public Model? Model { get; init; }

    /// <summary>Null for a feasible model, or if a limit or rounding kept it from being found.</summary>
    public LeastChange? LeastChange { get; init; }
}

/// <summary>One side of a row or column.</summary>
/// <param name="IsRow">Whether it bounds a row rather than a column.</param>
/// <param name="Index">The row's or column's place in the model.</param>
/// <param name="Name">The row's or column's name.</param>
/// <param name="IsUpper">Whether it is the upper bound rather than the lower.</param>
/// <param name="Value">The bound, which is finite.</param>
public readonly record struct ConflictBound(bool IsRow, int Index, string Name, bool IsUpper, double Value);

/// <summary>A bound in a conflict.</summary>
/// <param name="Bound">The bound.</param>
/// <param name="Multiplier">
/// Its weight in the proof, positive for a lower bound and negative for an upper one. The weighted rows and columns sum to zero, and
/// their weighted bounds to more than zero.
/// </param>
/// <param name="IsNeeded">Whether the others were shown to be feasible without it. Only a limit or rounding leaves this false.</param>
public readonly record struct ConflictMember(ConflictBound Bound, double Multiplier, bool IsNeeded);
