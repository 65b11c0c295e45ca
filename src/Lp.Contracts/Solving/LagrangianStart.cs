namespace Lp;

/// <summary>How <see cref="SolveMethod.Lagrangian"/> moves the multipliers before its first master.</summary>
public enum LagrangianStart
{
    /// <summary>Begin with cutting planes at once.</summary>
    None = 0,

    /// <summary>First take steps along the latest subgradient.</summary>
    Subgradient = 1,

    /// <summary>First take steps of the volume algorithm, along an average of the subgradients.</summary>
    Volume = 2,
}
