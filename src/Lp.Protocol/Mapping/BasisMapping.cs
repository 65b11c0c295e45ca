using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>Bases on the wire.</summary>
internal static class BasisMapping
{
    public static V1.Basis ToWire(this Basis basis) =>
        new() { Columns = { ToWire(basis.Columns).Raw() }, Rows = { ToWire(basis.Rows).Raw() } };

    /// <summary>The basis as small messages, made one at a time, that merge into <see cref="ToWire(Basis)"/>.</summary>
    public static IEnumerable<V1.Basis> ToPieces(this Basis basis) => new Pieces<V1.Basis>(new())
        .Add(ToWire(basis.Columns), piece => piece.Columns)
        .Add(ToWire(basis.Rows), piece => piece.Rows)
        .All;

    public static Basis FromWire(this V1.Basis wire) => new(FromWire(wire.Columns), FromWire(wire.Rows));

    private static ImmutableArray<V1.BasisStatus> ToWire(ImmutableArray<BasisStatus> statuses) =>
        statuses.Select(status => (V1.BasisStatus)status).Freeze();

    private static ImmutableArray<BasisStatus> FromWire(IEnumerable<V1.BasisStatus> statuses) =>
        statuses.Select(status => (BasisStatus)Known(status)).Freeze();
}
