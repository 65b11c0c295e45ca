namespace Lp.Protocol;

/// <summary>A finished job and changes to it, as the parts of an upload.</summary>
internal static class BaseJobMapping
{
    /// <summary>With names of any usual length, this many changes make a small message.</summary>
    private const int ChangesPerPiece = 256;

    public static IEnumerable<V1.SubmitRequest> ToPieces(this ModelChanges changes, string jobId) => changes.Steps
        .Select(step =>
            new V1.NamedChange { Kind = (V1.NamedChangeKind)step.Kind, Row = step.Row, Column = step.Column, Value = step.Value })
        .Chunk(ChangesPerPiece)
        .Select(piece => new V1.BaseJob { Changes = { piece } })
        .Prepend(new() { JobId = jobId })
        .Select(piece => new V1.SubmitRequest { BaseJob = piece });

    public static ModelChanges ChangesFromWire(this V1.BaseJob wire)
    {
        var changes = new ModelChanges();
        changes.Steps.AddRange(wire.Changes.Select(step => new NamedChange((ChangeKind)step.Kind, step.Row, step.Column, step.Value)));
        return changes;
    }
}
