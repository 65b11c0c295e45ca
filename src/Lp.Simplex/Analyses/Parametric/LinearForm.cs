namespace Lp.Simplex.Parametric;

/// <summary>A linear function of a point, which knows the size of the terms that made each coefficient, and so its own rounding.</summary>
internal readonly record struct LinearForm(Triple Rates, Triple Size)
{
    /// <summary>A sum below this share of its terms is the rounding of the solves that gave them, and makes no breakpoint.</summary>
    public const double Resolution = 1e-10;

    /// <summary>The same, with zero for each coefficient that is only rounding.</summary>
    public LinearForm Cleaned => this with { Rates = new(Clean(Rates.W, Size.W), Clean(Rates.X, Size.X), Clean(Rates.Y, Size.Y)) };

    public static LinearForm operator -(LinearForm a, LinearForm b) => new(a.Rates - b.Rates, a.Size + b.Size);

    public static LinearForm Exactly(Triple rates) => new(rates, rates.Abs);

    public static double Clean(double sum, double size) => Math.Abs(sum) <= Tolerances.Cancellation * size ? 0 : sum;

    public LinearForm Plus(Triple term) => new(Rates + term, Size + term.Abs);

    /// <summary>The sign at a point, which is 0 within rounding.</summary>
    public int SignAt(Triple point) =>
        Rates.Dot(point) is var value && Math.Abs(value) > Resolution * Size.Dot(point.Abs) ? Math.Sign(value) : 0;
}
