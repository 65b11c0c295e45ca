namespace Lp.Simplex;

/// <summary>What is known of the basis that a run of iterations starts from.</summary>
internal enum StartKind
{
    /// <summary>Nothing: it is the first.</summary>
    Cold,

    /// <summary>It was optimal before the model changed, or the user gave it.</summary>
    Warm,

    /// <summary>It is optimal for slightly different costs or bounds.</summary>
    CleanUp,
}
