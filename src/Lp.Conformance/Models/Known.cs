namespace Lp.Conformance;

/// <summary>A model and its answer.</summary>
internal sealed record Known(string Name, Model Model, SolveStatus Status, double? Objective = null)
{
    /// <summary>Whether the algorithm gave it as a sample of its class.</summary>
    public bool IsSample { get; init; }

    /// <summary>The model in full if it fits on a line, and else its name and size.</summary>
    public override string ToString() => Model.RowCount <= 5 && Model.ColumnCount <= 5
        ? $"{Name}: {ModelText.Of(Model)}"
        : $"{Name}: {Model.RowCount} rows, {Model.ColumnCount} columns";
}
