namespace Lp;

/// <summary>A problem as files, plain or compressed: a model with its structure, or the three SMPS files of a stochastic program.</summary>
/// <param name="ModelPath">An MPS or CPLEX LP file. For SMPS, the core file, either of the other two, or their common stem.</param>
public sealed record ProblemFiles(string ModelPath)
{
    /// <summary>The MPS or CPLEX LP file. For SMPS, the core file, either of the other two, or their common stem.</summary>
    public string ModelPath { get; init; } = ModelPath ?? throw new ArgumentNullException(nameof(ModelPath));

    /// <summary>The <c>.dec</c> or <c>.block</c> file that gives the model's blocks, if there is one.</summary>
    public string? StructurePath { get; init; }

    /// <summary>The MPS basis file from which a direct solve starts, if there is one.</summary>
    public string? BasisPath { get; init; }

    /// <summary>The SMPS time file, if it does not have the core's stem.</summary>
    public string? TimePath { get; init; }

    /// <summary>The SMPS stoch file, if it does not have the core's stem.</summary>
    public string? StochPath { get; init; }

    /// <summary>How to draw scenarios from the stoch file; null takes all of them.</summary>
    public Sampling? Sampling { get; init; }

    /// <summary>
    /// For a stochastic program, a copy that names its core, time and stoch files. Any other problem is returned as it is.
    /// </summary>
    /// <exception cref="InputException">A file is missing or in doubt, or a stochastic program has a structure file.</exception>
    internal ProblemFiles Locate() => SmpsPaths.Locate(this);
}
