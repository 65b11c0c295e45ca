namespace Lp.Engine.Structure;

/// <summary>
/// Rough costs of a direct and a decomposed solve, in seconds on one core. Only their ratio is acted on, and only when it is far
/// from 1. They depend on the sizes alone, so a model gets the same method on every machine and fleet.
/// </summary>
internal sealed class CostEstimate
{
    /// <summary>
    /// The simplex method makes about a pivot a row, and a pivot's work grows with the nonzeros. The rate is a typical one.
    /// </summary>
    private const double SecondsPerRowAndNonzero = 4e-10;

    /// <summary>
    /// Re-solving a block from its last basis costs this share of its first solve, which tells against a few large blocks.
    /// </summary>
    private const double ResolveShare = 0.1;

    /// <summary>A round also prices every nonzero.</summary>
    private const double RoundSecondsPerNonzero = 2e-8;

    /// <summary>A master makes about a pivot a link in each round, on a basis that grows dense.</summary>
    private const double RoundSecondsPerSquaredLink = 1e-8;

    private const double FewestRounds = 20;

    /// <summary>Below this estimate of a direct solve, even starting the search would take a noticeable share of it.</summary>
    private const double LeastSecondsToSearch = 0.2;

    /// <summary>The share of a direct solve that the later stages may cost, and the cost of reading one nonzero.</summary>
    private const double SearchShare = 0.0125, PassSecondsPerNonzero = 1e-8;

    /// <summary>With fewer rows, and so pivots, the first stage of a search would cost more than a fortieth of a direct solve.</summary>
    private const int FewestRowsToSearch = 5000;

    /// <summary>How far apart the two costs must be to overrule the default, and the least loss that is worth avoiding.</summary>
    private const double ClearGain = 1.5, ClearLoss = 20, LeastLossSeconds = 5;

    /// <summary>A few large pieces among many small ones are an accident of the matrix, of which the estimate knows too little.</summary>
    private const double LeastEvenness = 0.6;

    private readonly bool _isClean;

    public CostEstimate(Model model, BlockShape shape)
    {
        var suitsBenders = shape.LinkingColumns > 0
            && (shape.LinkingRows == 0 || shape.LinksFor(SolveMethod.Benders) < shape.LinksFor(SolveMethod.DantzigWolfe));
        Method = suitsBenders ? SolveMethod.Benders : SolveMethod.DantzigWolfe;

        // A master's basis needs a column for each link, and a round brings one a block. Cuts describe a first stage more slowly.
        double links = shape.LinksFor(Method);
        var rounds = links == 0 ? 1 : FewestRounds + (Method == SolveMethod.Benders ? links : links * (1 - shape.Separation));
        var masterSize = links + Math.Max(0, shape.Layout.Master.Rows.Length - shape.LinkingRows);
        var round = (RoundSecondsPerNonzero * model.Matrix.NonzeroCount) + (RoundSecondsPerSquaredLink * masterSize * masterSize);
        _isClean = shape.Evenness >= LeastEvenness;
        Direct = DirectSeconds(model);
        Decomposed = (Direct * (1 - shape.Separation) * (1 + (ResolveShare * rounds))) + (rounds * round);
    }

    /// <summary>The method of the links' kind, or with both kinds the one that is left with fewer links.</summary>
    public SolveMethod Method { get; }

    public double Direct { get; }

    public double Decomposed { get; }

    public bool IsClearGain => _isClean && ClearGain * Decomposed < Direct;

    public bool IsClearLoss => Decomposed > ClearLoss * Direct && Decomposed > LeastLossSeconds;

    /// <summary>The passes over the matrix that a search may make after its first stage, or null if the model does not repay one.</summary>
    public static double? SearchPasses(Model model)
    {
        var direct = DirectSeconds(model);
        return direct >= LeastSecondsToSearch && model.RowCount >= FewestRowsToSearch
            ? SearchShare * direct / (PassSecondsPerNonzero * model.Matrix.NonzeroCount)
            : null;
    }

    private static double DirectSeconds(Model model) => SecondsPerRowAndNonzero * model.RowCount * model.Matrix.NonzeroCount;
}
