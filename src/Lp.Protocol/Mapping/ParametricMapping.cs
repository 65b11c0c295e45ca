using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>Parametric analysis on the wire.</summary>
internal static class ParametricMapping
{
    public static V1.ParametricRequest Write(ParametricRequest request) => new()
    {
        Moves = (V1.ParametricData)request.Moves,
        Direction = { request.Direction.ToDictionary() },
        SecondDirection = { request.SecondDirection?.ToDictionary() ?? [] },
    };

    public static ParametricRequest Read(V1.ParametricRequest wire) => new(
        (ParametricData)Known(wire.Moves),
        wire.Direction.ToDictionary(),
        wire.SecondDirection.Count == 0 ? null : wire.SecondDirection.ToDictionary());

    public static V1.ParametricResult Write(ParametricResult result)
    {
        var wire = new V1.ParametricResult
        {
            ColumnNames = { result.ColumnNames.Raw() },
            Pieces = { result.Pieces.Select(Write) },
            Regions = { result.Regions.Select(Write) },
        };
        if (result.Elsewhere is { } status)
            wire.Elsewhere = (V1.SolveStatus)status;
        return wire;
    }

    public static ParametricResult Read(V1.ParametricResult wire) => new(
        wire.ColumnNames.Freeze(),
        wire.Pieces.Select(piece => Read(piece, wire.ColumnNames.Count)).Freeze(),
        wire.Regions.Select(region => Read(region, wire.ColumnNames.Count)).Freeze(),
        wire.HasElsewhere ? (SolveStatus)Known(wire.Elsewhere) : null);

    private static V1.ParametricPiece Write(ParametricPiece piece) => new()
    {
        From = piece.From,
        To = piece.To,
        Status = (V1.SolveStatus)piece.Status,
        Value = piece.Value is { } value ? Write(value) : null,
        Solution = piece.Value is null ? null : Write(piece.Solution),
    };

    private static ParametricPiece Read(V1.ParametricPiece wire, int columnCount) => new(
        wire.From,
        wire.To,
        (SolveStatus)Known(wire.Status),
        wire.Value is { } value ? Read(value) : null,
        Read(wire.Solution, columnCount));

    private static V1.ParametricRegion Write(ParametricRegion region) => new()
    {
        Sides = { region.Sides.Select(Write) },
        InsideFirst = region.Inside.First,
        InsideSecond = region.Inside.Second,
        Status = (V1.SolveStatus)region.Status,
        Value = region.Value is { } value ? Write(value) : null,
        Solution = region.Value is null ? null : Write(region.Solution),
    };

    private static ParametricRegion Read(V1.ParametricRegion wire, int columnCount) => new(
        wire.Sides.Select(Read).Freeze(),
        (wire.InsideFirst, wire.InsideSecond),
        (SolveStatus)Known(wire.Status),
        wire.Value is { } value ? Read(value) : null,
        Read(wire.Solution, columnCount));

    private static V1.ParametricSolution Write(ImmutableArray<ParametricColumn> solution) => new()
    {
        Columns = { solution.Select(entry => entry.Column) },
        Constant = { solution.Select(entry => entry.Value.Constant) },
        First = { solution.Select(entry => entry.Value.First) },
        Second = { solution.Select(entry => entry.Value.Second) },
    };

    private static ImmutableArray<ParametricColumn> Read(V1.ParametricSolution? wire, int columnCount)
    {
        if (wire is null)
            return [];
        if (wire.Columns.Any(column => column < 0 || column >= columnCount))
            throw new ArgumentException($"A parametric solution has a column that is not one of the {columnCount}.");
        var count = wire.Columns.Count;
        var (constant, first, second) =
            (Sized(wire.Constant, count, "constant"), Sized(wire.First, count, "first"), Sized(wire.Second, count, "second"));
        return wire.Columns.Select((column, k) => new ParametricColumn(column, new(constant[k], first[k], second[k]))).Freeze();
    }

    private static V1.AffineFunction Write(AffineFunction f) => new() { Constant = f.Constant, First = f.First, Second = f.Second };

    private static AffineFunction Read(V1.AffineFunction wire) => new(wire.Constant, wire.First, wire.Second);
}
