namespace Lp.Simplex;

/// <summary>
/// The numerical thresholds of the toolkit. Those of the iterations apply to the scaled problem, whose entries are near 1.
/// </summary>
internal static class Tolerances
{
    /// <summary>A computed entry this small is rounding noise from cancellation, and is dropped to keep vectors sparse.</summary>
    public const double Drop = 1e-14;

    /// <summary>The violation of a bound, or of a reduced cost's sign, that a solve starts by allowing.</summary>
    public const double Feasibility = 1e-7;

    /// <summary>The least to which that is tightened when scaling hid a violation. Anything smaller is lost in rounding.</summary>
    public const double TightestFeasibility = 1e-12;

    /// <summary>A basis whose elimination leaves only entries below this is singular.</summary>
    public const double Singular = 1e-11;

    /// <summary>An LU pivot is at least this share of its column's largest entry: the usual trade of growth against fill.</summary>
    public const double LuThreshold = 0.1;

    /// <summary>That share once the factors have proved inaccurate.</summary>
    public const double CautiousLuThreshold = 0.6;

    /// <summary>The smallest entry that a ratio test pivots on with fresh factors.</summary>
    public const double Pivot = 1e-9;

    /// <summary>With updated factors, a pivot below this may be their error, so the basis is factored afresh before it is used.</summary>
    public const double DoubtfulPivot = 1e-6;

    /// <summary>The relative difference between a pivot computed by row and by column that shows the factors to be worn.</summary>
    public const double PivotAgreement = 1e-7;

    /// <summary>The difference at which even a pivot from fresh factors is refused.</summary>
    public const double FreshPivotAgreement = 1e-3;

    /// <summary>The relative residual of a final solution above which updated factors are not trusted.</summary>
    public const double Residual = 1e-9;

    /// <summary>The relative error that an answer may have in the user's own units: a fifth of the 1e-6 promised.</summary>
    public const double Unscaled = 2e-7;

    /// <summary>
    /// Presolve takes bounds this close for equal. It works in the user's units, so this is far below what a solve allows.
    /// </summary>
    public const double Presolve = 1e-10;

    /// <summary>In presolve, a sum below this share of its terms is zero but for rounding.</summary>
    public const double Cancellation = 1e-12;

    /// <summary>In presolve, a sum below this share of its terms has lost half of its digits, and is too rough to reason from.</summary>
    public const double HalfTheDigits = 1e-8;

    /// <summary>
    /// Presolve divides only by an entry that is this share of the largest in its row or column, which bounds the growth.
    /// </summary>
    public const double SubstitutionPivot = 0.01;
}
