namespace Lp;

/// <summary>The values that a column may take between its bounds.</summary>
public enum ColumnKind : byte
{
    /// <summary>Any value.</summary>
    Continuous = 0,

    /// <summary>Whole numbers only.</summary>
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "The field's own word.")]
    Integer = 1,
}
