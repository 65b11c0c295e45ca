namespace Lp;

/// <summary>The direction in which a model's objective improves.</summary>
public enum ObjectiveSense
{
    /// <summary>Smaller is better.</summary>
    Minimize = 0,

    /// <summary>Larger is better.</summary>
    Maximize = 1,
}
