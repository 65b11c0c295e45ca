using Lp.Workers;

namespace Lp.Engine.Benders;

/// <summary>A parcel, with its family and the number of its first block.</summary>
internal sealed record PlacedParcel(RecourseFamily Family, Parcel Parcel, int FirstBlock)
{
    public int Count => Parcel.Weights.Length;
}

/// <summary>
/// Divides blocks into groups, which each give the master one cut a round, and groups into parcels, which are the units of work.
/// Both are runs of consecutive blocks.
/// </summary>
internal sealed class Parcelling
{
    /// <summary>With this many parcels for each thread, no thread waits long for the last.</summary>
    private const int ParcelsPerThread = 16;

    /// <summary>The values and duals that a parcel may have in all, since the check unpacks a parcel at a time.</summary>
    private const int LargestParcel = 1 << 20;

    public Parcelling(TwoStageModel model, int groupCount, int threads)
    {
        var parcels = new List<PlacedParcel>();
        var groups = new Range[groupCount];
        var (family, member, block) = (0, 0, 0);
        for (var group = 0; group < groupCount; group++)
        {
            var (firstParcel, end) = (parcels.Count, (int)((group + 1L) * model.BlockCount / groupCount));
            while (block < end)
            {
                var of = model.Families[family];
                var (whole, width) = (of.Parcels[0], of.Slots.Length);
                var fits = LargestParcel / (1 + of.Model.RowCount + of.Model.ColumnCount);
                var most = Math.Max(1, Math.Min(fits, model.BlockCount / (ParcelsPerThread * threads)));
                var stop = member + Math.Min(most, Math.Min(end - block, whole.Weights.Length - member));
                var parcel = new Parcel(parcels.Count, whole.Weights[member..stop], whole.Values[(member * width)..(stop * width)]);
                parcels.Add(new PlacedParcel(of, parcel, block));
                block += stop - member;
                (family, member) = stop == whole.Weights.Length ? (family + 1, 0) : (family, stop);
            }

            groups[group] = firstParcel..parcels.Count;
        }

        (Parcels, Groups) = ([.. parcels], groups);
    }

    /// <summary>The parcels by their numbers.</summary>
    public PlacedParcel[] Parcels { get; }

    /// <summary>Each group's parcels.</summary>
    public Range[] Groups { get; }
}
