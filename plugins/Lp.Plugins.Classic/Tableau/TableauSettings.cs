namespace Lp.Plugins.Classic;

/// <summary>The options of <see cref="TableauAlgorithm"/>, read and checked against each other.</summary>
/// <param name="IsDual">Whether the method is the dual simplex.</param>
/// <param name="Start">The start, or null for the artificial constraint. A piecewise-linear one has a dual form too.</param>
/// <param name="Rule">The pivoting rule.</param>
/// <param name="IsReversed">Whether the lexicographic rule reads its variables from the last to the first.</param>
/// <param name="Print">How to write the tableaux, if they are wanted.</param>
internal sealed record TableauSettings(bool IsDual, PrimalStart? Start, TableauRuleKind Rule, bool IsReversed, TranscriptStyle? Print)
{
    private const string Auto = "auto";
    private const string ArtificialConstraint = "artificial-constraint";

    private static readonly AlgorithmOption<string> VariantOption = AlgorithmOption.Choice(
        "variant", "The simplex method. 'auto' is the primal, unless the start is only the dual's.", Auto, [Auto, "primal", "dual"]);

    private static readonly AlgorithmOption<string> StartOption = AlgorithmOption.Choice(
        "start",
        $"How the first feasible basis is found. 'auto' is 'two-phase' for the primal and '{ArtificialConstraint}' for the dual.",
        Auto,
        [Auto, .. PrimalStarts.Names, ArtificialConstraint]);

    private static readonly AlgorithmOption<string> RuleOption = AlgorithmOption.Choice(
        "rule", "The pivoting rule. Dantzig's can cycle, which is then reported.", "lexicographic", ["dantzig", "bland", "lexicographic"]);

    private static readonly AlgorithmOption<string> OrderOption = AlgorithmOption.Choice(
        "lexicographic-order", "The order in which the lexicographic rule reads its variables.", "forward", ["forward", "reversed"]);

    private static readonly AlgorithmOption<string> PrintOption = AlgorithmOption.Choice(
        "print", "Prints each tableau of a direct solve.", "none", ["none", "text", "markdown", "latex"]);

    public static IReadOnlyList<AlgorithmOption> Options { get; } = [VariantOption, StartOption, RuleOption, OrderOption, PrintOption];

    /// <exception cref="InputException">The start is not one of the method's, or the order has no rule to apply to.</exception>
    public static TableauSettings Read(IReadOnlyDictionary<string, string> options)
    {
        var (variant, word) = (VariantOption.Read(options), StartOption.Read(options));
        var isDual = variant == "dual" || (variant == Auto && word == ArtificialConstraint);
        PrimalStart? start = word switch
        {
            Auto => isDual ? null : PrimalStart.TwoPhase,
            ArtificialConstraint => null,
            _ => PrimalStarts.Named(word),
        };
        if (isDual ? start is PrimalStart.TwoPhase or PrimalStart.BigM or PrimalStart.SingleArtificial : start is null)
        {
            var own = isDual ? ArtificialConstraint : "two-phase, big-m, single-artificial";
            throw new InputException(
                $"The {variant} variant of 'tableau' has no start '{word}'. Its starts are: {own}, simple, composite, extended-composite.");
        }

        var rule = Enum.Parse<TableauRuleKind>(RuleOption.Read(options), ignoreCase: true);
        if (rule != TableauRuleKind.Lexicographic && options.ContainsKey(OrderOption.Name))
            throw new InputException("The option 'lexicographic-order' of 'tableau' needs rule=lexicographic.");

        TranscriptStyle? print = PrintOption.Read(options) switch
        {
            "text" => new PlainTranscriptStyle(),
            "markdown" => new MarkdownTranscriptStyle(),
            "latex" => new LatexTranscriptStyle(),
            _ => null,
        };
        return new(isDual, start, rule, OrderOption.Read(options) == "reversed", print);
    }
}
