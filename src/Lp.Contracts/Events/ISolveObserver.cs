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
}
