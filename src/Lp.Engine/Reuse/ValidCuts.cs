using Lp.Engine.Benders;
using Lp.Engine.Checkpoints;
using Lp.Workers;

namespace Lp.Engine.Reuse;

/// <summary>
/// A Benders cut speaks of its blocks alone, so it outlives any change to the first stage and to other blocks. The best point stays
/// feasible if no block has changed and it meets the new first stage, and its objective then moves by the first stage's costs.
/// </summary>
internal static class ValidCuts
{
    public static Kept Of(Progress last, TwoStageModel before, TwoStageModel after, int? askedGroups)
    {
        var state = (BendersState)last.State;
        if (askedGroups is not null && CutGroups.Choose(after, askedGroups) != state.ParcelSizes.Length)
            return new(null, "the earlier cuts are for another number of groups");
        if (!before.Families.Select(Size).SequenceEqual(after.Families.Select(Size)))
            return new(null, "the changes alter the blocks");

        var unchanged = new HashSet<RecourseFamily>(
            before.Families.Where((family, k) => AreSame(family, after.Families[k])), ReferenceEqualityComparer.Instance);
        var parcels = new Parcelling(before, state.ParcelSizes).Parcels;
        var cuts = Array.FindAll(state.Cuts, cut => Array.TrueForAll(cut.Proof, share => unchanged.Contains(parcels[share.Parcel].Family)));
        if (cuts.Length == 0)
            return new(null, "no earlier cut is of unchanged blocks");

        var (account, kept) =
            ($"{cuts.Length} of {state.Cuts.Length} earlier cuts", new BendersState(state.ParcelSizes, cuts, null, null, null));
        return state is { Ray: null, Values: { } best } && double.IsFinite(last.Upper) && unchanged.Count == before.Families.Count
            && best.First.Length == after.First.ColumnCount && Membership.Holds(after.First, best.First)
            ? new(
                kept with { Values = best },
                $"{account}, and the best point",
                last.Upper - before.First.ObjectiveAt(best.First) + after.First.ObjectiveAt(best.First))
            : new(kept, account);
    }

    private static int Size(RecourseFamily family) => family.Parcels[0].Weights.Length;

    private static bool AreSame(RecourseFamily a, RecourseFamily b) =>
        Fingerprint.Of(a.Model) == Fingerprint.Of(b.Model)
        && Fingerprint.Of(a.Technology) == Fingerprint.Of(b.Technology)
        && a.Links.SequenceEqual(b.Links)
        && a.Slots.SequenceEqual(b.Slots)
        && a.Parcels[0].Weights.SequenceEqual(b.Parcels[0].Weights)
        && a.Parcels[0].Values.SequenceEqual(b.Parcels[0].Values);
}
