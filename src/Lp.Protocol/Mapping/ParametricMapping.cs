using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>Parametric analysis on the wire.</summary>
internal static class ParametricMapping
{
    public static V1.ParametricRequest ToWire(ParametricRequest request) => new()
    {
        Moves = request.Moves == ParametricData.Costs ? V1.ParametricData.Costs : V1.ParametricData.RightHandSides,
        Direction = { request.Direction.ToDictionary() },
        SecondDirection = { request.SecondDirection?.ToDictionary() ?? [] },
    };

    public static ParametricRequest FromWire(V1.ParametricRequest wire) => new(
        wire.Moves switch
        {
            V1.ParametricData.Costs => ParametricData.Costs,
            V1.ParametricData.RightHandSides => ParametricData.RightHandSides,
            _ => throw new ArgumentException("The field 'moves' is missing, or has a value that this version does not know."),
        },
        wire.Direction.ToDictionary(),
        wire.SecondDirection.Count == 0 ? null : wire.SecondDirection.ToDictionary());

    public static V1.ParametricResult ToWire(ParametricResult result)
    {
        var wire = new V1.ParametricResult
        {
            ColumnNames = { result.ColumnNames.Raw() },
            Pieces = { result.Pieces.Select(ToWire) },
            Regions = { result.Regions.Select(ToWire) },
        };
        if (result.Elsewhere is { } status)
            wire.Elsewhere = (V1.SolveStatus)status;
        return wire;
    }

    public static ParametricResult FromWire(V1.ParametricResult wire) => new(
        wire.ColumnNames.Freeze(),
        wire.Pieces.Select(piece => FromWire(piece, wire.ColumnNames.Count)).Freeze(),
        wire.Regions.Select(region => FromWire(region, wire.ColumnNames.Count)).Freeze(),
        wire.HasElsewhere ? (SolveStatus)Known(wire.Elsewhere) : null);

    private static V1.ParametricPiece ToWire(ParametricPiece piece) => new()
    {
        From = piece.From,
        To = piece.To,
        Status = (V1.SolveStatus)piece.Status,
        Value = piece.Value is { } value ? ToWire(value) : null,
        Solution = piece.Value is null ? null : ToWire(piece.Solution),
    };

    private static ParametricPiece FromWire(V1.ParametricPiece wire, int columnCount) => new(
        wire.From,
        wire.To,
        (SolveStatus)Known(wire.Status),
        wire.Value is { } value ? FromWire(value) : null,
        FromWire(wire.Solution, columnCount));

    private static V1.ParametricRegion ToWire(ParametricRegion region) => new()
    {
        Sides = { region.Sides.Select(ToWire) },
        InsideFirst = region.Inside.First,
        InsideSecond = region.Inside.Second,
        Status = (V1.SolveStatus)region.Status,
        Value = region.Value is { } value ? ToWire(value) : null,
        Solution = region.Value is null ? null : ToWire(region.Solution),
    };

    private static ParametricRegion FromWire(V1.ParametricRegion wire, int columnCount) => new(
        wire.Sides.Select(FromWire).Freeze(),
        (wire.InsideFirst, wire.InsideSecond),
        (SolveStatus)Known(wire.Status),
        wire.Value is { } value ? FromWire(value) : null,
        FromWire(wire.Solution, columnCount));

    private static V1.ParametricSolution ToWire(ImmutableArray<ParametricColumn> solution) => new()
    {
        Columns = { solution.Select(entry => entry.Column) },
        Constant = { solution.Select(entry => entry.Value.Constant) },
        First = { solution.Select(entry => entry.Value.First) },
        Second = { solution.Select(entry => entry.Value.Second) },
    };

    private static ImmutableArray<ParametricColumn> FromWire(V1.ParametricSolution? wire, int columnCount)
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

    private static V1.AffineFunction ToWire(AffineFunction f) => new() { Constant = f.Constant, First = f.First, Second = f.Second };

    private static AffineFunction FromWire(V1.AffineFunction wire) => new(wire.Constant, wire.First, wire.Second);
}
