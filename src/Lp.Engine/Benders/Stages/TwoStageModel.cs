using Lp.Engine.Tracing;
using Lp.Workers;

namespace Lp.Engine.Benders;

/// <summary>A minimisation as Benders sees it: a first stage, and weighted blocks that share nothing but its columns.</summary>
/// <param name="First">The first stage's rows and columns, without a constant.</param>
/// <param name="Families">The blocks in their order, with all of a family's in one parcel.</param>
/// <param name="Label">What the journal calls each block.</param>
internal sealed record TwoStageModel(Model First, IReadOnlyList<RecourseFamily> Families, Func<int, BlockLabel> Label)
{
    public int BlockCount { get; } = Families.Sum(family => family.Parcels[0].Weights.Length);

    /// <summary>The number of first-stage columns that any block depends on.</summary>
    public int LinkCount => Families.SelectMany(family => family.Links).Distinct().Count();

    /// <summary>One block from each run of <paramref name="stride"/>, with weights that make up for the others.</summary>
    public TwoStageModel Sample(int stride)
    {
        // A fixed place in each run would meet the same outcome every time where scenarios are listed as combinations.
        var random = new Random(1);
        var picked = Enumerable.Range(0, BlockCount / stride).Select(run => (run * stride) + random.Next(stride)).ToHashSet();
        var (block, all, kept) = (0, 0.0, 0.0);
        var members = new List<(RecourseFamily Family, int[] Members)>();
        foreach (var family in Families)
        {
            var weights = family.Parcels[0].Weights;
            members.Add((family, [.. Enumerable.Range(0, weights.Length).Where(member => picked.Contains(block + member))]));
            (block, all, kept) = (block + weights.Length, all + weights.Sum(), kept + members[^1].Members.Sum(member => weights[member]));
        }

        var factor = kept > 0 ? all / kept : 1;
        int[] numbers = [.. picked.Order()];
        return new TwoStageModel(
            First,
            [.. members.Where(of => of.Members.Length > 0).Select(of => Subset(of.Family, of.Members, factor))],
            chosen => Label(numbers[chosen]));
    }

    private static RecourseFamily Subset(RecourseFamily family, int[] members, double factor)
    {
        var (whole, width) = (family.Parcels[0], family.Slots.Length);
        var values = new double[members.Length * width];
        for (var k = 0; k < members.Length; k++)
            Array.Copy(whole.Values, members[k] * width, values, k * width, width);
        return family with { Parcels = [new Parcel(0, Array.ConvertAll(members, member => factor * whole.Weights[member]), values)] };
    }
}
