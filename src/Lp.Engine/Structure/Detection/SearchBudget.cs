namespace Lp.Engine.Structure;

/// <summary>How many passes over the matrix a search may still make. Work is counted, not timed, so a choice can be repeated.</summary>
internal sealed class SearchBudget(double passes, Func<bool>? shouldStop = null)
{
    private double _left = passes;

    public static SearchBudget Unlimited(Func<bool>? shouldStop = null) => new(double.PositiveInfinity, shouldStop);

    /// <summary>Takes passes from the budget, if it has them and the solve goes on.</summary>
    public bool TrySpend(int count)
    {
        if (count > _left || shouldStop?.Invoke() == true)
            return false;
        _left -= count;
        return true;
    }
}
