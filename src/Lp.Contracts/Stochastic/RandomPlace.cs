namespace Lp;

/// <summary>One number of the core that each scenario replaces.</summary>
/// <param name="Kind">The kind of number.</param>
/// <param name="Row">Its row in the core, or -1 for a cost or a column's bound.</param>
/// <param name="Column">Its column in the core, or -1 for a row's bound.</param>
public readonly record struct RandomPlace(RandomPlaceKind Kind, int Row, int Column);
