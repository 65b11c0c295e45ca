using Lp.Workers;
using static Lp.Protocol.Fields;

namespace Lp.Protocol;

/// <summary>Blocks, prices and proposals on the wire.</summary>
internal static class PricingMapping
{
    public static V1.PricingBlock ToWire(this PricingBlock block) =>
        new() { Id = block.Id, Model = block.Model.ToWire(), Linking = block.Linking.ToWire() };

    public static PricingBlock FromWire(this V1.PricingBlock wire)
    {
        var model = Required(wire.Model, "model").FromWire();
        var linking = Required(wire.Linking, "linking").FromWire();
        return linking.ColumnCount == model.ColumnCount
            ? new(wire.Id, model, linking)
            : throw new ArgumentException($"Block {wire.Id} has {model.ColumnCount} columns, but {linking.ColumnCount} in 'linking'.");
    }

    public static V1.PriceRequest ToWire(this PricingRequest request) => new()
    {
        Blocks = { request.Blocks },
        Prices = { request.Prices },
        CostWeight = request.CostWeight,
        WantDuals = request.WantDuals,
        Bounds = { request.Bounds.Select(ToWire) },
    };

    public static PricingRequest FromWire(this V1.PriceRequest wire) =>
        new(wire.Blocks.ToArray(), wire.Prices.ToArray(), wire.CostWeight, wire.WantDuals) { Bounds = [.. wire.Bounds.Select(FromWire)] };

    /// <summary>The proposals, with only the serial number of each vertex that the caller has said it knows.</summary>
    public static V1.Proposals ToWire(this IReadOnlyList<Proposal> proposals, long[]? known = null) =>
        new() { Items = { proposals.Select((proposal, k) => ToWire(proposal, k < known?.Length ? known[k] : 0)) } };

    /// <summary>The proposals, with the known vertices in the places where only their serial numbers came.</summary>
    public static IReadOnlyList<Proposal> FromWire(this V1.Proposals wire, BlockColumn?[]? known = null) =>
        wire.Items.Select((item, k) => FromWire(item, k < known?.Length ? known[k] : null)).ToArray();

    private static V1.BlockBounds ToWire(BlockBounds bounds) =>
        new() { Block = bounds.Block, Columns = { bounds.Columns }, Lower = { bounds.Lower }, Upper = { bounds.Upper } };

    private static BlockBounds FromWire(V1.BlockBounds wire) => new(
        wire.Block, wire.Columns.ToArray(), Sized(wire.Lower, wire.Columns.Count, "lower"), Sized(wire.Upper, wire.Columns.Count, "upper"));

    private static V1.Proposal ToWire(Proposal proposal, long known)
    {
        var wire = new V1.Proposal
        {
            Block = proposal.Block,
            Status = (V1.SolveStatus)proposal.Status,
            Vertex = known != 0 && known == proposal.Vertex?.Serial ? new() { Serial = known } : ToWire(proposal.Vertex),
            Ray = ToWire(proposal.Ray),
            Multipliers = { proposal.Multipliers },
            Iterations = proposal.Iterations,
        };
        if (proposal.Bound is { } bound)
            wire.Bound = bound;
        return wire;
    }

    private static Proposal FromWire(V1.Proposal wire, BlockColumn? known) => new(
        wire.Block,
        (SolveStatus)Known(wire.Status),
        known is not null && known.Serial == wire.Vertex?.Serial ? known : FromWire(wire.Vertex),
        FromWire(wire.Ray),
        wire.Multipliers.ToArray(),
        wire.Iterations)
    {
        Bound = wire.HasBound ? wire.Bound : null,
    };

    private static V1.BlockColumn? ToWire(BlockColumn? column) => column is null ? null : new()
    {
        Serial = column.Serial,
        Cost = column.Cost,
        LinkingRows = { column.Linking.Indices },
        LinkingValues = { column.Linking.Values },
        PointColumns = { column.Point.Indices },
        PointValues = { column.Point.Values },
    };

    private static BlockColumn? FromWire(V1.BlockColumn? wire) => wire is null ? null : new(
        wire.Cost,
        new(wire.LinkingRows.ToArray(), Sized(wire.LinkingValues, wire.LinkingRows.Count, "linking_values")),
        new(wire.PointColumns.ToArray(), Sized(wire.PointValues, wire.PointColumns.Count, "point_values")))
    {
        Serial = wire.Serial,
    };
}
