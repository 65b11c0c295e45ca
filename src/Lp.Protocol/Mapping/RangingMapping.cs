using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>Ranging on the wire.</summary>
internal static class RangingMapping
{
    public static V1.RangingResult Write(RangingResult result) =>
        new() { Columns = { result.Columns.Select(Write) }, Rows = { result.Rows.Select(Write) } };

    public static RangingResult Read(V1.RangingResult wire) => new(wire.Columns.Select(Read).Freeze(), wire.Rows.Select(Read).Freeze());

    private static V1.ColumnRanging Write(ColumnRanging column)
    {
        var wire = new V1.ColumnRanging
        {
            Name = column.Name,
            Status = (V1.BasisStatus)column.Status,
            Value = column.Value,
            ReducedCost = column.ReducedCost,
            Cost = column.Cost,
            CostRange = Write(column.CostRange),
            BoundRange = Write(column.BoundRange),
            Tie = (V1.RangingTie)column.Tie,
        };
        if (column.Bound is { } bound)
            wire.Bound = bound;
        return wire;
    }

    private static V1.RowRanging Write(RowRanging row)
    {
        var wire = new V1.RowRanging
        {
            Name = row.Name,
            Status = (V1.BasisStatus)row.Status,
            Activity = row.Activity,
            Dual = row.Dual,
            BoundRange = Write(row.BoundRange),
            Tie = (V1.RangingTie)row.Tie,
        };
        if (row.Bound is { } bound)
            wire.Bound = bound;
        return wire;
    }

    private static V1.ValueRange Write(ValueRange range) => new() { Low = range.Low, High = range.High };

    private static ColumnRanging Read(V1.ColumnRanging wire) => new(
        wire.Name, (BasisStatus)Known(wire.Status), wire.Value, wire.ReducedCost, wire.Cost, Read(Required(wire.CostRange, "cost_range")),
        wire.HasBound ? wire.Bound : null, Read(Required(wire.BoundRange, "bound_range")), (RangingTie)Known(wire.Tie));

    private static RowRanging Read(V1.RowRanging wire) => new(
        wire.Name, (BasisStatus)Known(wire.Status), wire.Activity, wire.Dual,
        wire.HasBound ? wire.Bound : null, Read(Required(wire.BoundRange, "bound_range")), (RangingTie)Known(wire.Tie));

    private static ValueRange Read(V1.ValueRange wire) => new(wire.Low, wire.High);
}
