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

    private readonly TwoStageModel _model;

    public Parcelling(TwoStageModel model, int groupCount, int threads)
        : this(model, ChooseSizes(model, groupCount, threads))
    {
    }

    /// <summary>Makes parcels of given <see cref="Sizes"/>. None may span two families.</summary>
    public Parcelling(TwoStageModel model, int[][] sizes)
    {
        var parcels = new List<PlacedParcel>();
        var groups = new Range[sizes.Length];
        var (family, member, block) = (0, 0, 0);
        for (var group = 0; group < sizes.Length; group++)
        {
            foreach (var size in sizes[group])
            {
                var of = model.Families[family];
                var (whole, width, stop) = (of.Parcels[0], of.Slots.Length, member + size);
                var parcel = new Parcel(parcels.Count, whole.Weights[member..stop], whole.Values[(member * width)..(stop * width)]);
                parcels.Add(new PlacedParcel(of, parcel, block));
                block += size;
                (family, member) = stop == whole.Weights.Length ? (family + 1, 0) : (family, stop);
            }

            groups[group] = (parcels.Count - sizes[group].Length)..parcels.Count;
        }

        (_model, Sizes, Parcels, Groups) = (model, sizes, [.. parcels], groups);
    }

    /// <summary>For each group, the number of blocks in each of its parcels.</summary>
    public int[][] Sizes { get; }

    /// <summary>The parcels by their numbers.</summary>
    public PlacedParcel[] Parcels { get; }

    /// <summary>Each group's parcels.</summary>
    public Range[] Groups { get; }

    /// <summary>What the journal calls a parcel's member.</summary>
    public Tracing.BlockLabel Label(int parcel, int member) =>
        (uint)parcel < Parcels.Length && (uint)member < Parcels[parcel].Count ? _model.Label(Parcels[parcel].FirstBlock + member) : default;

    private static int[][] ChooseSizes(TwoStageModel model, int groupCount, int threads)
    {
        var groups = new int[groupCount][];
        var (family, member, block) = (0, 0, 0);
        for (var group = 0; group < groupCount; group++)
        {
            var (sizes, end) = (new List<int>(), (int)((group + 1L) * model.BlockCount / groupCount));
            while (block < end)
            {
                var of = model.Families[family];
                var fits = LargestParcel / (1 + of.Model.RowCount + of.Model.ColumnCount);
                var most = Math.Max(1, Math.Min(fits, model.BlockCount / (ParcelsPerThread * threads)));
                var left = of.Parcels[0].Weights.Length - member;
                var size = Math.Min(most, Math.Min(end - block, left));
                sizes.Add(size);
                block += size;
                (family, member) = size == left ? (family + 1, 0) : (family, member + size);
            }

            groups[group] = [.. sizes];
        }

        return groups;
    }
}
