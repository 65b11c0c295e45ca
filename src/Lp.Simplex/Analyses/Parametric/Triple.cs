namespace Lp.Simplex.Parametric;

/// <summary>
/// Homogeneous coordinates. (1, X, Y) is a value of the parameters, and (0, X, Y) is the limit far out in that direction.
/// A triple also holds the coefficients of a linear function of these.
/// </summary>
internal readonly record struct Triple(double W, double X, double Y)
{
    public static Triple Origin => new(1, 0, 0);

    public bool IsFinite => W > 0;

    public Triple Abs => new(Math.Abs(W), Math.Abs(X), Math.Abs(Y));

    /// <summary>The length of the parameters' part.</summary>
    public double Reach => double.Hypot(X, Y);

    /// <summary>The same point with W at 1, or the same direction with unit length.</summary>
    public Triple Normalised => IsFinite ? new(1, X / W, Y / W) : new(0, X / Reach, Y / Reach);

    public static Triple operator +(Triple a, Triple b) => new(a.W + b.W, a.X + b.X, a.Y + b.Y);

    public static Triple operator -(Triple a, Triple b) => new(a.W - b.W, a.X - b.X, a.Y - b.Y);

    public static Triple operator *(double factor, Triple a) => new(factor * a.W, factor * a.X, factor * a.Y);

    public double Dot(Triple other) => (W * other.W) + (X * other.X) + (Y * other.Y);

    /// <summary>The linear function that is zero at both points.</summary>
    public Triple Cross(Triple other) => new((X * other.Y) - (Y * other.X), (Y * other.W) - (W * other.Y), (W * other.X) - (X * other.W));

    public AffineFunction ToFunction() => new(W + 0.0, X + 0.0, Y + 0.0);
}
