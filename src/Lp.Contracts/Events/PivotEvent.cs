namespace Lp;

/// <summary>
/// One iteration of an algorithm. Variables are numbered with the columns first, so that row i's logical is
/// <c>ColumnCount + i</c>. A variable that only moves to its other bound both enters and leaves, and -1 stands for none.
/// </summary>
public readonly record struct PivotEvent
{
    /// <summary>1 while the algorithm looks for a feasible start, and 2 while it optimises.</summary>
    public int Phase { get; init; }

    /// <summary>The variable that became basic.</summary>
    public int Entering { get; init; }

    /// <summary>The variable that became nonbasic.</summary>
    public int Leaving { get; init; }

    /// <summary>The change in the entering variable's value.</summary>
    public double Step { get; init; }

    /// <summary>The objective of the basic solution after the pivot.</summary>
    public double Objective { get; init; }

    /// <summary>The sum of the bound violations after the pivot.</summary>
    public double Infeasibility { get; init; }
}
