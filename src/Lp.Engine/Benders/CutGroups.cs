namespace Lp.Engine.Benders;

/// <summary>Chooses how many cuts a round gives the master: more save rounds, and make each solve of the master slower.</summary>
internal static class CutGroups
{
    /// <summary>An optimum rests on about a cut a group and a cut a link, so this keeps the master near its least size.</summary>
    private const int GroupsPerLink = 2;

    /// <summary>A master with this many groups is quick whatever the number of links.</summary>
    private const int AlwaysAffordable = 64;

    /// <summary>The number of groups: the user's if given, and never more than there are blocks.</summary>
    public static int Choose(TwoStageModel model, int? asked) =>
        Math.Min(model.BlockCount, asked ?? Math.Max(AlwaysAffordable, GroupsPerLink * model.LinkCount));
}
