namespace Lp.Plugins.Classic;

/// <summary>Least absolute deviations, by the two methods of Arenales's chapter V. It takes only models that are such fits.</summary>
public sealed class L1Algorithm : ClassicAlgorithm, ISpecializedAlgorithm
{
    /// <summary>The data is held dense, and this much of it takes 800 MB.</summary>
    private const long MostDataCells = 100_000_000;

    /// <summary>So is the basis, and inverting one of this size takes most of the second within which a solve must stop.</summary>
    private const long MostBasisCells = 1_000_000;

    private static readonly AlgorithmOption<string> Variant = AlgorithmOption.Choice(
        "variant", "Barrodale and Roberts's method, or Arenales's, which also keeps a bound.", "primal", ["primal", "primal-dual"]);

    /// <inheritdoc/>
    public override string Name => "l1";

    /// <inheritdoc/>
    public override string Description => "Least absolute deviations, for models that are such fits.";

    /// <inheritdoc/>
    public override IReadOnlyList<AlgorithmOption> Options => [Variant];

    /// <inheritdoc/>
    public ModelClass ClassOfModels(IReadOnlyDictionary<string, string> options) =>
        new("fits by least absolute deviations", FitSamples.All());

    private protected override Solution Solve(Model model, IReadOnlyDictionary<string, string> options, Run run)
    {
        var form = FitRecogniser.Recognise(model);
        long points = form.Points.Length, coefficients = form.Coefficients.Count, rank = Math.Min(points, coefficients);
        CheckDenseSize(points * coefficients, MostDataCells);
        CheckDenseSize(rank * rank, MostBasisCells);

        var data = new OrthonormalColumns(form.Points.Length);
        for (var j = 0; j < coefficients; j++)
        {
            if (run.IsInterrupted)
                return Answers.Stopped(model, run.StopStatus, form.ValuesAt(new double[coefficients]));
            data.Add(form.WeightedColumn(j));
        }

        return new FitSearch(form, data, run, isPrimalDual: Variant.Read(options) == "primal-dual").Solve();
    }
}
