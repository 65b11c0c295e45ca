namespace Lp.Engine.Benders;

/// <summary>The expected-value problem: the core with each random number at its mean.</summary>
internal static class ExpectedValue
{
    /// <summary>
    /// Its optimal first stage, or null if it has none or if there is only one scenario, which would be the whole problem.
    /// </summary>
    public static async Task<double[]?> SolveAsync(Model core, ScenarioSet scenarios, Model first, SolveRun run, CancellationToken stop)
    {
        var total = scenarios.Probabilities.Sum();
        if (scenarios.Count == 1 || total == 0)
            return null;

        var means = new double[scenarios.Places.Length];
        for (var s = 0; s < scenarios.Count; s++)
        {
            var values = scenarios.ValuesOf(s);
            for (var k = 0; k < means.Length && scenarios.Probabilities[s] > 0; k++)
                means[k] += scenarios.Probabilities[s] / total * values[k];
        }

        var mean = new ScenarioSet(scenarios.FirstStageRows, scenarios.FirstStageColumns, scenarios.Places, [total], [.. means]);
        var model = new DeterministicEquivalent(core, mean).Build(withNames: false).Model;
        var solution = await run.SolveWholeAsync(model, "the expected-value problem", run.Algorithm, null, stop).ConfigureAwait(false);
        if (solution.Status != SolveStatus.Optimal || solution.Values.Length != model.ColumnCount)
            return null;

        double[] point = [.. first.ColumnLower.Select((lower, j) => Math.Clamp(solution.Values[j], lower, first.ColumnUpper[j]))];
        return Residuals.OfPoint(first, point) <= Verification.SolutionCheck.Tolerance ? point : null;
    }
}
