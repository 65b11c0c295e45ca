namespace Lp;

/// <summary>What a solve is given: a model, and what is known of its structure.</summary>
public sealed class Problem
{
    /// <summary>Joins a model with its blocks, if they are known.</summary>
    /// <exception cref="ArgumentException">The structure does not have the model's number of rows.</exception>
    public Problem(Model model, BlockStructure? structure = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (structure is not null && structure.BlockOfRow.Length != model.RowCount)
            throw new ArgumentException($"The structure has {structure.BlockOfRow.Length} rows, but the model has {model.RowCount}.", nameof(structure));
        (Model, Structure) = (model, structure);
    }

    /// <summary>The model to solve.</summary>
    public Model Model { get; }

    /// <summary>The model's blocks, or null when they are not known.</summary>
    public BlockStructure? Structure { get; }
}
