namespace Lp;

/// <summary>The values that a column may take between its bounds.</summary>
public enum ColumnKind : byte
{
    /// <summary>Any value.</summary>
    Continuous = 0,

    /// <summary>Whole numbers only.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "The field's own word.")]
    Integer = 1,

    /// <summary>Any value between the bounds, or else zero.</summary>
    SemiContinuous = 2,

    /// <summary>A whole number between the bounds, or else zero.</summary>
    SemiInteger = 3,
}
