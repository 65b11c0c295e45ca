namespace Lp;

/// <summary>Receives an algorithm's iterations, on the solving thread.</summary>
public interface IPivotObserver
{
    /// <summary>Called once for each iteration that the algorithm counts.</summary>
    void Pivoted(in PivotEvent pivot);
}
