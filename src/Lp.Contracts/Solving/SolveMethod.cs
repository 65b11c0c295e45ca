namespace Lp;

/// <summary>How the coordinator treats a model.</summary>
public enum SolveMethod
{
    /// <summary>Decompose when that promises a gain, and otherwise solve directly.</summary>
    Auto = 0,

    /// <summary>Give the whole model to one algorithm.</summary>
    Direct = 1,

    /// <summary>Column generation over blocks that share linking rows.</summary>
    DantzigWolfe = 2,

    /// <summary>Cut generation over blocks that share linking columns, such as the scenarios of a stochastic program.</summary>
    Benders = 3,

    /// <summary>A search in the multipliers of the linking rows, which also recovers an optimal point.</summary>
    Lagrangian = 4,

    /// <summary>Columns from the pricer of <see cref="SolveOptions.Generation"/>.</summary>
    ColumnGeneration = 5,

    /// <summary>Rows from the separator of <see cref="SolveOptions.Generation"/>.</summary>
    RowGeneration = 6,
}
