namespace Lp;

/// <summary>The corners of a model. Every number is an exact fraction in lowest terms, such as <c>-9/2</c> or <c>3</c>.</summary>
public sealed record VerticesResult : AnalysisResult
{
    /// <summary>The model's columns.</summary>
    public ImmutableArray<string> ColumnNames { get; init; } = [];

    /// <summary>The slack of each inequality. The variables are the columns and then these.</summary>
    public ImmutableArray<string> SlackNames { get; init; } = [];

    /// <summary>The number of sets of variables that were tried as a basis.</summary>
    public int SubsetCount { get; init; }

    /// <summary>The number of those that are a basis.</summary>
    public int BasisCount { get; init; }

    /// <summary>One for each basis and each way to put its nonbasic variables at bounds.</summary>
    public ImmutableArray<BasicSolution> BasicSolutions { get; init; } = [];

    /// <summary>The distinct feasible points among them, by column, in lexicographic order.</summary>
    public ImmutableArray<ImmutableArray<string>> Vertices { get; init; } = [];

    /// <summary>The extreme directions, by column, each scaled so that its absolute values sum to 1.</summary>
    public ImmutableArray<ImmutableArray<string>> Directions { get; init; } = [];

    /// <summary>A basis of the directions in which the region holds whole lines. It then has no vertex or extreme direction.</summary>
    public ImmutableArray<ImmutableArray<string>> Lines { get; init; } = [];
}

/// <summary>The point that a basis gives.</summary>
/// <param name="Basis">The basic variables, numbered from 0 through the columns and then the slacks.</param>
/// <param name="Values">The value of every variable.</param>
/// <param name="Objective">The objective there.</param>
/// <param name="IsFeasible">Whether every variable is within its bounds.</param>
/// <param name="IsDualFeasible">Whether no nonbasic variable would improve the objective by leaving its bound.</param>
public sealed record BasicSolution(
    ImmutableArray<int> Basis, ImmutableArray<string> Values, string Objective, bool IsFeasible, bool IsDualFeasible);
