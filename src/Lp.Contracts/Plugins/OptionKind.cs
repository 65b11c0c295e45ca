using System.Diagnostics.CodeAnalysis;

namespace Lp.Plugins;

/// <summary>The values that an <see cref="AlgorithmOption"/> takes.</summary>
public enum OptionKind
{
    /// <summary>Any text.</summary>
    Text,

    /// <summary>One of <see cref="AlgorithmOption.Choices"/>.</summary>
    Choice,

    /// <summary><c>on</c> or <c>off</c>.</summary>
    Flag,

    /// <summary>A whole number in the option's range.</summary>
    [SuppressMessage("Naming", "CA1720", Justification = "It is the word that users see.")]
    Integer,

    /// <summary>A finite number in the option's range, with a point for decimals.</summary>
    Number,
}
