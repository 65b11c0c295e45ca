namespace Lp.Plugins.Classic;

/// <summary>Methods for rows with two bounds, <c>a &lt;= Ax &lt;= b</c> (the interval dissertation, and Arenales VI).</summary>
public sealed class IntervalAlgorithm : ClassicAlgorithm, ISpecializedAlgorithm
{
    /// <summary>The explicit solution is one elimination, which may fill the whole matrix in and cannot be stopped.</summary>
    private const long MostExplicitCells = 1_000_000;

    private static readonly AlgorithmOption<string> Variant = AlgorithmOption.Choice(
        "variant", "The method.", "subopt1", ["explicit", "subopt1", "subopt2", "primal", "dual", "equivalent", "dual-problem"]);

    private static readonly AlgorithmOption<string> Start = AlgorithmOption.Choice(
        "start", "How variant=primal begins.", "remove-infeasibility", ["feasible-point", "remove-infeasibility", "artificials"]);

    private static readonly AlgorithmOption<string> Point =
        AlgorithmOption.Text("point", "For start=feasible-point: a value for each column, separated by commas.", "");

    /// <inheritdoc/>
    public override string Name => "interval";

    /// <inheritdoc/>
    public override string Description => "Interval programming: methods for rows with two bounds.";

    /// <inheritdoc/>
    public override IReadOnlyList<AlgorithmOption> Options => [Variant, Start, Point];

    /// <inheritdoc/>
    public ModelClass? ClassOfModels(IReadOnlyDictionary<string, string> options) =>
        VariantOf(options) == "explicit" ? ExplicitSolution.Class : null;

    private protected override Solution Solve(Model model, IReadOnlyDictionary<string, string> options, Run run)
    {
        switch (VariantOf(options))
        {
            case "explicit":
                ExplicitSolution.CheckShape(model);
                CheckDenseSize((long)model.RowCount * model.ColumnCount, MostExplicitCells);
                return ExplicitSolution.Of(model, run);
            case "subopt1":
                return Suboptimisation.Solve(model, AuxiliaryMethod.Subopt1, run);
            case "subopt2":
                return Suboptimisation.Solve(model, AuxiliaryMethod.Subopt2, run);
            case "dual":
                return Suboptimisation.Solve(model, AuxiliaryMethod.Dual, run);
            case "equivalent":
                return EquivalentProblem.Solve(model, run);
            case "dual-problem":
                return IntervalDualProblem.Solve(model, run);
            default:
                var partition = new RowPartition(model, run);
                if (StartOf(options) == "feasible-point")
                    partition.MoveTo(IntervalStarts.Point(model, Point.Read(options)));
                else if (StartOf(options) == "artificials")
                    IntervalStarts.AddGroupedArtificials(partition);
                return new IntervalPrimal(partition, run).Solve();
        }
    }

    /// <summary>An option of the primal method chooses it, unless the user has chosen another.</summary>
    private static string VariantOf(IReadOnlyDictionary<string, string> options) =>
        Needed(Variant, "primal", options.ContainsKey(Start.Name) ? Start : Point, options);

    private static string StartOf(IReadOnlyDictionary<string, string> options) => Needed(Start, "feasible-point", Point, options);

    private static string Needed(
        AlgorithmOption<string> option, string value, AlgorithmOption by, IReadOnlyDictionary<string, string> options)
    {
        if (!options.ContainsKey(by.Name))
            return option.Read(options);
        return !options.ContainsKey(option.Name) || option.Read(options) == value
            ? value
            : throw new InputException($"The option '{by.Name}' is for {option.Name}={value}, not {option.Name}={option.Read(options)}.");
    }
}
