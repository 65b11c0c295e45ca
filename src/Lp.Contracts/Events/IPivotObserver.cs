namespace Lp;

/// <summary>Receives an algorithm's iterations, one at a time, while the algorithm waits.</summary>
public interface IPivotObserver
{
    /// <summary>Called once for each iteration that the algorithm counts.</summary>
    void Pivoted(in PivotEvent pivot);

    /// <summary>Called for each cut that the algorithm adds.</summary>
    void CutAdded(in CutEvent cut)
    {
    }

    /// <summary>Called for each node of the algorithm's search tree.</summary>
    void NodeEnded(in NodeEvent node)
    {
    }

    /// <summary>Whether <see cref="Moved"/> is wanted, as it is for a model small enough to draw.</summary>
    bool WantsPoints => false;

    /// <summary>The columns' values at the start and after each iteration. An algorithm need not give them.</summary>
    void Moved(ReadOnlySpan<double> values)
    {
    }
}
