namespace Lp;

/// <summary>Follows a solve's progress. Calls come one at a time, and the solve waits for each. Implement only those you need.</summary>
public interface ISolveObserver
{
    /// <summary>A round of a decomposition has ended.</summary>
    void RoundEnded(RoundEvent round)
    {
    }

    /// <summary>The solve has made a choice that the user may want to know, told in one line.</summary>
    void Noted(string message)
    {
    }

    /// <summary>Something is doubtful, but the solve goes on.</summary>
    void Warned(string message)
    {
    }

    /// <summary>
    /// The next whole lines of the journal, as UTF-8 JSON Lines, if <see cref="SolveOptions.Trace"/> asks for one.
    /// Written end to end, they are the file that <c>lpf solve --trace</c> makes.
    /// </summary>
    void Traced(ReadOnlySpan<byte> lines)
    {
    }
}
