namespace Lp;

/// <summary>How much of a solve its journal records.</summary>
public enum JournalLevel
{
    /// <summary>There is no journal.</summary>
    None,

    /// <summary>Every round and every call to a worker, and each block's totals.</summary>
    Rounds,

    /// <summary>Every pivot of every worker as well.</summary>
    Pivots,
}
