using Lp.Formats;
using Lp.Formats.Csv;
using Lp.Reports.Charts;
using Lp.Reports.Pages;
using static Lp.Reports.Pages.Figures;

namespace Lp.Reports.Fits;

/// <summary>A fit's page: its coefficients, the data around it, and the points that it misses most.</summary>
internal static class FitPage
{
    private const int MostPoints = 3000;
    private const int MostDots = 300;
    private const int ListedPoints = 10;
    private const int CurveSteps = 200;

    /// <summary>The fit passes through some points, and a residual below this share of the value is what rounding left of zero.</summary>
    private const double Rounding = 1e-13;

    /// <param name="summary">The solve, which has a point.</param>
    /// <param name="data">What was fitted.</param>
    /// <param name="coefficients">Each term with its coefficient.</param>
    /// <param name="fitted">The fit at each point.</param>
    /// <param name="curve">The fit as a function of its input, if it has just one.</param>
    public static Markup Of(
        SolveSummary summary,
        Observations data,
        IEnumerable<(string Name, string Value)> coefficients,
        double[] fitted,
        Func<double, double>? curve)
    {
        var (solution, target, observed) = (summary.Result.Solution, Short(data.Target.Name, 60), data.Target.Values);
        double[] residuals = [.. observed.Zip(fitted, (y, fit) => Math.Abs(y - fit) <= Rounding * Math.Abs(y) ? 0 : y - fit)];
        int[] worstFirst = [.. Enumerable.Range(0, fitted.Length).OrderByDescending(i => Math.Abs(residuals[i]))];

        // A sample alone would lose the outliers, and they are what this kind of fit is chosen for.
        var stride = (fitted.Length + MostPoints - 1) / MostPoints;
        int[] shown = [.. worstFirst.Where((_, rank) => rank < MostDots || rank % stride == 0)];
        var sample = shown.Length < fitted.Length ? $" Shown are the {MostDots} largest residuals and one in {stride} of the rest." : "";
        var (across, places) = curve is null ? ($"fitted {target}", fitted) : (Short(data.Inputs[0].Name, 60), data.Inputs[0].Values);
        var worst = worstFirst.Take(ListedPoints)
            .Select(i => new object[] { data.Lines[i], Number(observed[i]), Number(fitted[i]), Number(residuals[i], 6) });
        return Page.Of(
            Short(summary.ModelName, 120),
            Page.Badge(solution.Status.ToString().ToLowerInvariant(), solution.Status == SolveStatus.Optimal ? Tone.Good : Tone.Warning),
            $"Least absolute deviations of {target}, over {Count(fitted.Length, "point")}",
            [
                Summary(summary.Result, fitted.Length),
                Page.Section(
                    "Fit",
                    isWide: false,
                    Plot(across, places, target, observed, shown, curve ?? (fit => fit)),
                    Page.Legend(("data", Tone.First), ("fit", Tone.Second)),
                    Page.Caption(sample.TrimStart())),
                Page.Section(
                    "Residuals",
                    isWide: false,
                    Plot(across, places, "residual", residuals, shown, _ => 0),
                    Page.Caption($"A residual is the value less the fit.{sample}")),
                Page.Section(
                    "Coefficients",
                    isWide: false,
                    Page.Table(["Term", "Coefficient"], coefficients.Select(term => new object[] { Short(term.Name, 60), term.Value }))),
                Page.Section("Largest residuals", isWide: false, Page.Table(["Line", "Value", "Fit", "Residual"], worst)),
            ]);
    }

    private static Markup Summary(SolveResult result, int points) => Page.Section(
        "Summary",
        isWide: true,
        Page.Facts(
            ("Sum of absolute residuals", Number(result.Solution.Objective, 12)),
            ("Mean absolute residual", Number(result.Solution.Objective / points, 6)),
            ("Pivots", Count(result.Solution.Iterations)),
            ("Time", Duration(result.SolveTime.TotalSeconds))),
        result.Solution.Message is { } message ? Page.Callout(message, Tone.Warning) : default,
        result.Solution.Status == SolveStatus.Optimal
            ? Page.Callout("The proof that no fit has a smaller sum was checked on the data.", Tone.Good)
            : Page.Callout("The solve stopped early, so a better fit may exist.", Tone.Warning));

    private static Markup Plot(string across, double[] x, string up, double[] y, int[] shown, Func<double, double> fit)
    {
        var (low, high) = (x.Min(), x.Max());
        var line = Enumerable.Range(0, CurveSteps + 1).Select(k => double.Lerp(low, high, (double)k / CurveSteps))
            .Select(at => (X: at, Y: fit(at))).ToList();
        var chart = new Chart($"{up} against {across}", Axis.Linear(across, x), Axis.Linear(up, y.Concat(line.Select(point => point.Y))));
        if (shown.Length > MostDots)
            chart.Scatter(shown.Select(i => (x[i], y[i])), Tone.First);
        else
            Array.ForEach(shown, i => chart.Dot((x[i], y[i]), Tone.First, tip: $"{Number(x[i])}, {Number(y[i])}"));
        return chart.Line(line, Tone.Second).Draw();
    }
}
