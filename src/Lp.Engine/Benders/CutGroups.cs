namespace Lp.Engine.Benders;

/// <summary>Chooses how many cuts a round gives the master: more save rounds, and make each solve of the master slower.</summary>
internal static class CutGroups
{
    /// <summary>The number of groups: the user's if given, and never more than there are blocks.</summary>
    public static int Choose(TwoStageModel model, int? asked) =>
        Math.Min(model.BlockCount, asked ?? Math.Max(64, 2 * model.LinkCount));
}
