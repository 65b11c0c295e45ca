using Lp.Formats.Csv;

namespace Lp.Cli;

/// <summary>
/// The terms of a fit, and its linear program. With an intercept, every column is measured from its median. That is the same fit, but the
/// powers of years or of clock times would otherwise be too much alike for a double to tell apart.
/// </summary>
internal sealed class FitDesign
{
    /// <summary>A term that nowhere reaches this share of a usual target is what rounding left of zero.</summary>
    private const double Negligible = 1e-13;

    private readonly Observations _data;
    private readonly Term[] _terms;
    private readonly double _level;

    public FitDesign(Observations data, int degree, bool hasIntercept)
    {
        double CenterOf(NamedValues column) => hasIntercept ? Median(column.Values) : 0;
        var powers = data.Inputs.Zip(data.Inputs.Select(CenterOf))
            .SelectMany(input => Enumerable.Range(1, degree).Select(power => new Term(input.First, power, input.Second)));
        (_data, _level) = (data, CenterOf(data.Target));
        _terms = [.. hasIntercept ? powers.Prepend(Term.Intercept) : powers];
    }

    private IEnumerable<int> Points => Enumerable.Range(0, _data.Lines.Count);

    /// <exception cref="InputException">A number is too large.</exception>
    public Model ToModel(string fileName)
    {
        double[] Values(Term term)
        {
            double[] values = [.. Points.Select(term.At)];
            return Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and var point
                ? throw new InputException(fileName, _data.Lines[point], $"'{term.Plain.Name}' is too large. Rescale the column.")
                : values;
        }

        return FitModel.Of([.. _terms.Select(term => (term.Plain.Name, Values(term)))], Values(new Term(_data.Target, 1, _level)));
    }

    /// <summary>The fit at a point of the model: in plain powers, unless those would lose it to rounding.</summary>
    public Fit FitOf(ImmutableArray<double> values)
    {
        var centered = Tidied(_terms, [.. _terms.Select((term, k) => values[k] + (term.Input is null ? _level : 0))]);
        if (Array.TrueForAll(_terms, term => term.Center == 0))
            return centered;

        // By the binomial theorem. An input's powers stand in order, and the intercept first.
        var coefficients = new double[_terms.Length];
        foreach (var (k, term) in _terms.Index())
        {
            var part = centered.Coefficients[k];
            for (var power = term.Power; power >= 0; power--)
            {
                coefficients[power == 0 ? 0 : k - term.Power + power] += part;
                part *= -term.Center * power / (term.Power - power + 1);
            }
        }

        var plain = Tidied([.. _terms.Select(term => term.Plain)], coefficients);
        return plain.Reproduces(centered) ? plain : centered;
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted[sorted.Length / 2];
    }

    private Fit Tidied(Term[] terms, double[] coefficients)
    {
        var least = Negligible * Median(_data.Target.Values.Select(Math.Abs));
        double Tidy(Term term, double coefficient) => Points.All(i => Math.Abs(coefficient * term.At(i)) <= least) ? 0 : coefficient;
        return new Fit(_data, terms, [.. terms.Zip(coefficients, Tidy)]);
    }
}
