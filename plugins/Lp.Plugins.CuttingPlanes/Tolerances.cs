namespace Lp.Plugins.CuttingPlanes;

internal static class Tolerances
{
    /// <summary>A value this near a whole number counts as one: ten times what the simplex lets a bound be missed by.</summary>
    public const double Integrality = 1e-6;

    /// <summary>A row that bounds force this far out is infeasible. The simplex would not accept it either.</summary>
    public const double Infeasibility = 1e-6;

    /// <summary>The worst relative violation of an accepted point: half of what the engine's check allows.</summary>
    public const double Point = 5e-7;

    /// <summary>The share of its largest term that rounding may take from a row's sum.</summary>
    public const double Summation = 1e-13;

    /// <summary>The relative gap at which an integer model counts as solved, unless the user gives one.</summary>
    public const double IntegerGap = 1e-4;

    /// <summary>Data this near a whole number are taken for one.</summary>
    public const double Data = 1e-9;

    /// <summary>Objectives that differ by less than this share cannot be told apart by the simplex.</summary>
    public const double LeastGap = 1e-9;

    public static bool IsWhole(double value, double tolerance = Integrality) => Math.Abs(value - Math.Round(value)) <= tolerance;
}
