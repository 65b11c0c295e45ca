using System.Runtime.InteropServices;

namespace Lp.Workers;

/// <summary>
/// One thing that a worker tells the journal. Its 48 bytes travel as they lie, and <c>worker.proto</c> gives their layout.
/// </summary>
[StructLayout(LayoutKind.Sequential, Size = Bytes)]
internal struct TraceRecord
{
    public const int Bytes = 48;

    /// <summary>In place of the entering or leaving variable of an iteration that has none.</summary>
    public const int NoVariable = int.MinValue;

    /// <summary>A longer cut is recorded without its terms, so that every cut fits one delivery.</summary>
    public const int MostTerms = 2000;

    /// <summary>Where the three doubles begin, whose bytes hold the name in a record of a cut's family.</summary>
    public const int NameOffset = 24;

    public TraceRecordKind Kind;
    public int Phase;

    /// <summary>The block or parcel, or -1 for a master or a whole model.</summary>
    public int Unit;

    /// <summary>The block's place in its parcel.</summary>
    public int Member;

    /// <summary>A column's index, or the complement of a row's.</summary>
    public int Entering;

    /// <inheritdoc cref="Entering"/>
    public int Leaving;

    /// <summary>A pivot's step, a point's first value or a solve's seconds.</summary>
    public double First;

    /// <summary>A pivot's objective, a point's second value or a solve's pivots.</summary>
    public double Second;

    /// <summary>A pivot's infeasibility.</summary>
    public double Third;
}

internal enum TraceRecordKind
{
    Pivot,

    /// <summary>Where the algorithm stands in a model of two columns.</summary>
    Point,

    /// <summary>A block has been solved.</summary>
    Solve,

    /// <summary>A node of a search tree has ended.</summary>
    Node,

    /// <summary>A cut has been added. Its <see cref="Family"/> and <see cref="Terms"/> follow, in the same delivery.</summary>
    Cut,

    /// <summary>The name of a cut's family.</summary>
    Family,

    /// <summary>Two terms of a cut.</summary>
    Terms,
}
