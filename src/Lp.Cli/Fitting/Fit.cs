using System.Globalization;
using Lp.Formats.Csv;

namespace Lp.Cli;

/// <summary>Terms with their coefficients, and what they give at each point.</summary>
internal sealed class Fit(Observations data, Term[] terms, double[] coefficients)
{
    /// <summary>Another form of a fit may move its values by this share of the residuals, a tenth of what the engine allows.</summary>
    private const double ShareOfResiduals = 1e-7;

    /// <summary>For the sake of an exact fit, it may also do so by this share of the targets, which is what twelve digits hold.</summary>
    private const double ShareOfTargets = 1e-11;

    public Observations Data => data;

    public IReadOnlyList<Term> Terms => terms;

    public IReadOnlyList<double> Coefficients => coefficients;

    public double[] Fitted => field ??= [.. Enumerable.Range(0, data.Lines.Count).Select(At)];

    /// <summary>The value of a fit with one input.</summary>
    public double Of(double input) =>
        terms.Zip(coefficients, (term, coefficient) => coefficient * (term.Input is null ? 1 : term.Of(input))).Sum();

    public bool Reproduces(Fit other) => Distance(Fitted, other.Fitted)
        <= (ShareOfResiduals * Distance(data.Target.Values, other.Fitted)) + (ShareOfTargets * data.Target.Values.Sum(Math.Abs));

    /// <summary>The coefficients to twelve digits, or to all if the fit needs them.</summary>
    public (string Name, string Value)[] Printed()
    {
        double[] rounded = [.. coefficients.Select(value => double.Parse(Text(value, "G12"), CultureInfo.InvariantCulture))];
        var format = new Fit(data, terms, rounded).Reproduces(this) ? "G12" : "R";
        return [.. terms.Zip(coefficients, (term, value) => (term.Name, Text(value, format)))];
    }

    private static string Text(double value, string format) => (value + 0.0).ToString(format, CultureInfo.InvariantCulture);

    private static double Distance(double[] first, double[] second) => first.Zip(second, (a, b) => Math.Abs(a - b)).Sum();

    private double At(int point)
    {
        var sum = 0.0;
        for (var k = 0; k < terms.Length; k++)
            sum += coefficients[k] * terms[k].At(point);
        return sum;
    }
}
