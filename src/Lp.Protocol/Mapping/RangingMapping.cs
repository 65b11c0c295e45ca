using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>Ranging on the wire.</summary>
internal static class RangingMapping
{
    public static V1.RangingResult ToWire(RangingResult result) =>
        new() { Columns = { result.Columns.Select(ToWire) }, Rows = { result.Rows.Select(ToWire) } };

    public static RangingResult FromWire(V1.RangingResult wire) =>
        new(wire.Columns.Select(FromWire).Freeze(), wire.Rows.Select(FromWire).Freeze());

    private static V1.ColumnRanging ToWire(ColumnRanging column)
    {
        var wire = new V1.ColumnRanging
        {
            Name = column.Name,
            Status = (V1.BasisStatus)column.Status,
            Value = column.Value,
            ReducedCost = column.ReducedCost,
            Cost = column.Cost,
            CostRange = ToWire(column.CostRange),
            BoundRange = ToWire(column.BoundRange),
            Tie = (V1.RangingTie)column.Tie,
        };
        if (column.Bound is { } bound)
            wire.Bound = bound;
        return wire;
    }

    private static V1.RowRanging ToWire(RowRanging row)
    {
        var wire = new V1.RowRanging
        {
            Name = row.Name,
            Status = (V1.BasisStatus)row.Status,
            Activity = row.Activity,
            Dual = row.Dual,
            BoundRange = ToWire(row.BoundRange),
            Tie = (V1.RangingTie)row.Tie,
        };
        if (row.Bound is { } bound)
            wire.Bound = bound;
        return wire;
    }

    private static V1.ValueRange ToWire(ValueRange range) => new() { Low = range.Low, High = range.High };

    private static ColumnRanging FromWire(V1.ColumnRanging wire) => new(
        wire.Name,
        (BasisStatus)Known(wire.Status),
        wire.Value,
        wire.ReducedCost,
        wire.Cost,
        FromWire(Required(wire.CostRange, "cost_range")),
        wire.HasBound ? wire.Bound : null,
        FromWire(Required(wire.BoundRange, "bound_range")),
        (RangingTie)Known(wire.Tie));

    private static RowRanging FromWire(V1.RowRanging wire) => new(
        wire.Name,
        (BasisStatus)Known(wire.Status),
        wire.Activity,
        wire.Dual,
        wire.HasBound ? wire.Bound : null,
        FromWire(Required(wire.BoundRange, "bound_range")),
        (RangingTie)Known(wire.Tie));

    private static ValueRange FromWire(V1.ValueRange wire) => new(wire.Low, wire.High);
}
