namespace Lp;

/// <summary>What a change sets or adds. The numbers are those of the wire.</summary>
internal enum ChangeKind
{
    Cost = 1,
    ColumnLower = 2,
    ColumnUpper = 3,
    RowLower = 4,
    RowUpper = 5,
    RightHandSide = 6,
    Entry = 7,
    NewColumn = 8,
    NewRow = 9,
}

/// <summary>One step of <see cref="ModelChanges"/>. A name that its kind does not use is empty.</summary>
internal sealed record NamedChange(ChangeKind Kind, string Row, string Column, double Value)
{
    /// <summary>The file and line that gave it, if any did.</summary>
    public (string File, long Line)? Source { get; init; }

    public InputException Fault(string cause) =>
        Source is var (file, line) ? new(file, line, cause) : new($"A change cannot be made: {cause}");
}
