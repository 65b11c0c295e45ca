namespace Lp.Simplex;

/// <summary>The direction in which a variable could enter the basis. Up and Down are also the signs of that direction.</summary>
internal enum Move : sbyte
{
    /// <summary>It is at its upper bound.</summary>
    Down = -1,

    /// <summary>It is basic or fixed.</summary>
    None = 0,

    /// <summary>It is at its lower bound.</summary>
    Up = 1,

    /// <summary>It has no bounds, and stands at zero.</summary>
    Either = 2,
}
