namespace Lp;

/// <summary>Receives an algorithm's iterations, one at a time, while the algorithm waits.</summary>
public interface IPivotObserver
{
    /// <summary>Called once for each iteration that the algorithm counts.</summary>
    void Pivoted(in PivotEvent pivot);
}
