using Lp.Reports.Pages;

namespace Lp.Reports.Charts;

/// <summary>A range of values, its ticks, and where in it a value lies.</summary>
internal sealed record Axis(
    string Title, double Low, double High, IReadOnlyList<(double Value, string Label)> Ticks, bool IsLogarithmic = false)
{
    /// <summary>Larger values are drawn as this, so that the width of a range is finite.</summary>
    private const double Largest = 1e300;

    /// <summary>An axis that holds the values, with a margin at each end as a share of their range.</summary>
    public static Axis Linear(string title, IEnumerable<double> values, double margin = 0.05, bool isWhole = false)
    {
        var known = values.Where(double.IsFinite).Select(value => Math.Clamp(value, -Largest, Largest)).DefaultIfEmpty().ToArray();
        var (low, high) = (known.Min(), known.Max());
        var size = Math.Max(Math.Abs(low), Math.Abs(high));
        var pad = high - low > Math.Max(1e-11 * size, 1 / Largest) ? margin * (high - low) : Math.Max(isWhole ? 1 : 0.5, 0.01 * size);
        (low, high) = (low - pad, high + pad);

        // At most five steps of 1, 2 or 5 times a power of ten: more labels would collide on a phone.
        var power = Math.Pow(10, Math.Floor(Math.Log10((high - low) / 5)));
        var step = Math.Max(isWhole ? 1 : 0, power * Array.Find([1, 2, 5, 10, 20], factor => (high - low) / (factor * power) <= 5));
        var first = Math.Ceiling(low / step);
        var ticks = Enumerable.Range(0, 7).Select(k => (first + k) * step).Where(tick => tick <= high + (1e-9 * step));
        return new Axis(title, low, high, [.. ticks.Select(tick => (tick, LabelOf(tick, step, size + pad)))]);
    }

    /// <summary>An axis of whole powers of ten that holds the positive values.</summary>
    public static Axis Logarithmic(string title, IEnumerable<double> values)
    {
        var positive = values.Where(value => value > 0);
        var powers = positive.Select(value => Math.Log10(Math.Clamp(value, 1 / Largest, Largest))).DefaultIfEmpty().ToArray();
        var low = (int)Math.Floor(powers.Min());
        var high = Math.Max(low + 1, (int)Math.Ceiling(powers.Max()));
        var step = (high - low + 4) / 5;
        var ticks = Enumerable.Range(low, high - low + 1).Where(power => power % step == 0).Select(power => Math.Pow(10, power));
        return new Axis(
            title,
            Math.Pow(10, low),
            Math.Pow(10, high),
            [.. ticks.Select(tick => (tick, Figures.Format(tick, tick is > 0.5 and < 500 ? "0" : "0e0")))],
            IsLogarithmic: true);
    }

    /// <summary>0 at the low end and 1 at the high end. On a logarithmic axis, zero lies at the low end.</summary>
    public double ShareOf(double value) => Math.Clamp(
        IsLogarithmic ? (Math.Log(Math.Max(value, Low)) - Math.Log(Low)) / (Math.Log(High) - Math.Log(Low)) : (value - Low) / (High - Low),
        -1000,
        1000);

    private static string LabelOf(double tick, double step, double size) => tick == 0 ? "0"
        : size >= 1e12 || step < 1e-6 ? Figures.Format(tick, "0.############e0")
        : step >= 1e8 ? Figures.Format(tick / 1e9, "0.#'G'")
        : step >= 1e5 && size >= 1e6 ? Figures.Format(tick / 1e6, "#,0.#'M'")
        : step >= 1e3 && size >= 1e4 ? Figures.Format(tick / 1e3, "#,0'k'")
        : Figures.Format(tick, "#,0.######");
}
