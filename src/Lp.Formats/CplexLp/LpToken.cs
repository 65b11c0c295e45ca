namespace Lp.Formats.CplexLp;

/// <summary>The kinds of word in an LP file.</summary>
internal enum LpToken
{
    Name,

    /// <summary>A name and the colon after it.</summary>
    Label,
    Number,
    Plus,
    Minus,
    Times,
    Power,
    Divide,

    /// <summary>The bracket that opens quadratic terms.</summary>
    Open,
    Close,
    AtMost,
    AtLeast,
    Equal,

    // From here on, each ends the section before it.
    Minimize,
    Maximize,
    Constraints,
    Bounds,
    Generals,
    Binaries,
    SemiContinuous,
    Sos,
    Unsupported,
    End,
    EndOfFile,
}
