namespace Lp;

/// <summary>The choices of one solve. The defaults suit most models.</summary>
public sealed record SolveOptions
{
    /// <summary>Whether and how to decompose.</summary>
    public SolveMethod Method { get; init; }

    /// <summary>The start of <see cref="SolveMethod.Lagrangian"/>. With any other method, choosing one is an error.</summary>
    public LagrangianStart LagrangianStart { get; init; }

    /// <summary>
    /// The plugin that solves the model, or its master and blocks; null means <c>simplex</c> and <c>dual</c> respectively,
    /// and <c>branch-and-cut</c> for whatever has integer columns.
    /// </summary>
    public string? Algorithm { get; init; }

    /// <summary>Options for that plugin, by name. One that the plugin does not declare is an error.</summary>
    public IReadOnlyDictionary<string, string> AlgorithmOptions { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>Another plugin for a decomposition's master, which then gets none of <see cref="AlgorithmOptions"/>.</summary>
    public string? MasterAlgorithm { get; init; }

    /// <summary>Options for the master alone. Without <see cref="MasterAlgorithm"/>, they go over <see cref="AlgorithmOptions"/>.</summary>
    public IReadOnlyDictionary<string, string> MasterAlgorithmOptions { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary>Whether to drop integrality and solve the linear relaxation.</summary>
    public bool Relax { get; init; }

    /// <summary>
    /// The relative gap between objective and bound at which a solve stops; null means 1e-4 with integers, and otherwise 1e-6.
    /// </summary>
    public double? Gap { get; init; }

    /// <summary>
    /// The groups of blocks that each give <see cref="SolveMethod.Benders"/> one optimality cut a round: 1 for a single cut, and at least
    /// the number of blocks for a cut from each. Null chooses by the model's shape. With any other method, giving one is an error.
    /// </summary>
    public int? CutGroups { get; init; }

    /// <summary>A question to answer once the model is solved, in <see cref="SolveResult.Analysis"/>. The time limit covers both.</summary>
    public AnalysisRequest? Analysis { get; init; }

    /// <summary>The pricer or separator of a model that is only partly written. It settles the method.</summary>
    public Generation? Generation { get; init; }

    /// <summary>What the journal records. Its lines go to <see cref="ISolveObserver.Traced"/>.</summary>
    public JournalLevel Trace { get; init; }

    /// <summary>The wall time after which the solve returns its best point and bound; null means no limit.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>
    /// Whether the solution of a stochastic program holds every scenario's values, duals and proof, which is the default. If not, the
    /// answer is checked all the same, but <see cref="Solution.Values"/> has only the first stage and the other vectors are empty.
    /// </summary>
    public bool KeepScenarioSolutions { get; init; } = true;
}
