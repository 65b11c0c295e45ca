namespace Lp.Client;

/// <summary>A problem as files on the client's machine, plain or gzip. The client uploads them, and the coordinator reads them.</summary>
/// <param name="modelPath">An MPS or CPLEX LP file.</param>
public sealed class ProblemFiles(string modelPath)
{
    /// <summary>The MPS or CPLEX LP file.</summary>
    public string ModelPath { get; } = modelPath ?? throw new ArgumentNullException(nameof(modelPath));

    /// <summary>The <c>.dec</c> or <c>.block</c> file that gives the model's blocks, if there is one.</summary>
    public string? StructurePath { get; init; }
}
