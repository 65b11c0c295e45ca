namespace Lp.Plugins.Classic;

/// <summary>The primal and dual simplex methods on the full tableau, in exact fractions (Campêlo 4, 6 and 9; Arenales III).</summary>
public sealed class TableauAlgorithm : ClassicAlgorithm
{
    /// <summary>A pivot may rewrite every cell, so at this size it can take a second, and a solve needs hundreds.</summary>
    private const long MostCells = 1_000_000;

    /// <inheritdoc/>
    public override string Name => "tableau";

    /// <inheritdoc/>
    public override string Description => "The textbook's primal and dual simplex in exact fractions, for small models. Prints tableaux.";

    /// <inheritdoc/>
    public override IReadOnlyList<AlgorithmOption> Options => TableauSettings.Options;

    private protected override Solution Solve(Model model, IReadOnlyDictionary<string, string> options, Run run)
    {
        var settings = TableauSettings.Read(options);
        if (settings.Print is not null && run.Context.DiscardsTranscript)
        {
            throw new InputException(
                "The option 'print' of 'tableau' shows nothing from a decomposition. Use --method direct, or leave it out.");
        }

        CheckDenseSize(TextbookForm.CellsOf(model), MostCells);
        var budget = new TableauBudget(run);
        var transcript = settings.Print is { } style ? new TableauTranscript(style) : null;
        TableauWalk? walk = null;
        Solution answer;
        try
        {
            var form = new TextbookForm(model, settings.Start is PrimalStart.TwoPhase or PrimalStart.BigM, budget);
            walk = new TableauWalk(form, settings, run, transcript);
            var verdict = settings is { IsDual: false, Start: { } start }
                ? new TableauPrimal(walk).Solve(start)
                : new TableauDual(walk).Solve(settings.Start);
            answer = TableauAnswers.Of(walk, verdict);
        }
        catch (TableauStop stop)
        {
            budget.AllowLastWords();
            answer = TableauAnswers.Stopped(walk, stop.Status) with { Message = stop.Reason };
            transcript?.Say($"The solve stops here, without an answer.");
        }

        return answer with { Transcript = transcript?.ToString() };
    }
}
