using Lp.Engine.Benders;

namespace Lp.Engine.Checkpoints;

/// <summary>The part of a checkpoint that Benders decomposition writes. The blocks' vectors stay packed as the workers sent them.</summary>
internal static class BendersFormat
{
    private const int NoGroup = -1;

    public static void Write(FrameWriter writer, BendersState state)
    {
        // The bound's multipliers are made of the cuts' own, so each share is written once and then named by its place.
        StageVector?[] vectors = [state.Values, state.Duals, state.Ray];
        var ofVectors = vectors.SelectMany(vector => vector?.Terms ?? []).Select(term => term.Share);
        Share[] all = [.. state.Cuts.SelectMany(cut => cut.Proof).Union(ofVectors)];
        var places = all.Index().ToDictionary(entry => entry.Item, entry => entry.Index);

        writer.List(state.ParcelSizes, sizes => writer.Numbers<int>(sizes));
        writer.List(all, share =>
        {
            writer.Number(share.Parcel);
            writer.Number(share.Member);
            writer.Numbers(share.Packed.Span);
            writer.Flag(share.AreDuals);
        });
        writer.List(state.Cuts, cut =>
        {
            writer.Number(cut.Group ?? NoGroup);
            writer.Number(cut.Constant);
            writer.Vector(cut.Gradient);
            writer.List(cut.Proof, share => writer.Number(places[share]));
        });
        foreach (var vector in vectors)
            writer.Optional(vector, present => Write(writer, present, places));
    }

    public static BendersState Read(FrameReader reader)
    {
        var sizes = reader.List(reader.Numbers<int>);
        var all = reader.List(() => new Share(reader.Number<int>(), reader.Number<int>(), reader.Numbers<byte>(), reader.Flag()));
        var cuts = reader.List(() => new Cut(
            reader.Number<int>() is not NoGroup and var group ? group : null,
            reader.Number<double>(),
            reader.Vector(),
            reader.List(() => reader.OneOf(all))));

        StageVector Vector() => new(reader.Numbers<double>(), reader.List(() => (reader.Number<double>(), reader.OneOf(all))));
        return new BendersState(sizes, cuts, reader.Optional(Vector), reader.Optional(Vector), reader.Optional(Vector));
    }

    private static void Write(FrameWriter writer, StageVector vector, Dictionary<Share, int> places)
    {
        writer.Numbers<double>(vector.First);
        writer.List(vector.Terms.ToList(), term =>
        {
            writer.Number(term.Factor);
            writer.Number(places[term.Share]);
        });
    }
}
