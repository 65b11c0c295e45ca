using Lp.Engine.Pricing;
using Lp.Workers;

namespace Lp.Engine.Checkpoints;

/// <summary>The part of a checkpoint that Dantzig-Wolfe and Lagrangian decomposition write.</summary>
internal static class PricingFormat
{
    public static void Write(FrameWriter writer, PricingState state)
    {
        // The best point may rest on generators that have left the pool.
        Generator[] all = [.. (state.Pool?.Members ?? []).Union(state.Incumbent?.Weights.Select(used => used.Generator) ?? [])];
        var places = all.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        writer.List(all, generator =>
        {
            writer.Number(generator.Cost);
            writer.Vector(generator.Entries);
            writer.Number(generator.FirstBlock);
            writer.List(generator.Points, writer.Vector);
        });
        writer.Optional(state.Pool, pool =>
        {
            writer.List(pool.Groups, group =>
            {
                writer.Number(group.Blocks.Start.Value);
                writer.Number(group.Blocks.End.Value);
                writer.Number(group.OriginCost);
                writer.Vector(group.Origin);
            });
            writer.List(pool.Members, generator => writer.Number(places[generator]));
            writer.Flag(pool.SeeksFeasibility);
            writer.Numbers<double>(pool.Forgiven);
        });
        writer.Optional(state.Incumbent, point =>
        {
            writer.Numbers<double>(point.Own);
            writer.List(point.Weights, used =>
            {
                writer.Number(places[used.Generator]);
                writer.Number(used.Weight);
            });
        });
        writer.Optional(state.Best, best =>
        {
            writer.Numbers<double>(best.Prices);
            writer.List(best.Proposals, proposal =>
            {
                writer.Number(proposal.Vertex!.Cost);
                writer.Vector(proposal.Vertex.Linking);
                writer.Vector(proposal.Vertex.Point);
                writer.Numbers<double>(proposal.Multipliers);
            });
        });
    }

    public static PricingState Read(FrameReader reader)
    {
        var all = reader.List(
            () => new Generator(reader.Number<double>(), reader.Vector(), reader.Number<int>(), reader.List(reader.Vector)));
        var pool = reader.Optional(() => new SavedPool(
            reader.List(() => new GeneratorGroup(reader.Number<int>()..reader.Number<int>(), reader.Number<double>(), reader.Vector())),
            reader.List(() => reader.OneOf(all)),
            reader.Flag(),
            reader.Numbers<double>()));
        var incumbent = reader.Optional(
            () => new Mixture(reader.Numbers<double>(), reader.List(() => (reader.OneOf(all), reader.Number<double>()))));

        var block = 0;
        Proposal NextOptimum()
        {
            var vertex = new BlockColumn(reader.Number<double>(), reader.Vector(), reader.Vector());
            return new Proposal(block++, SolveStatus.Optimal, vertex, Ray: null, reader.Numbers<double>(), Iterations: 0);
        }

        return new PricingState(pool, incumbent, reader.Optional(() => new SavedBound(reader.Numbers<double>(), reader.List(NextOptimum))));
    }
}
