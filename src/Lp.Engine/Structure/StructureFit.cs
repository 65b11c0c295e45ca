namespace Lp.Engine.Structure;

/// <summary>Says, by name, where the blocks that a user gave are not the ones that are solved. The answer is right either way.</summary>
internal static class StructureFit
{
    /// <summary>A note on each kind of misfit.</summary>
    /// <param name="problem">The problem as it was given.</param>
    /// <param name="asked">The user's choice of method. A direct solve ignores the blocks.</param>
    /// <param name="chosen">The method that will run. Only Benders expects linking columns.</param>
    public static IEnumerable<string> Notes(Problem problem, SolveMethod asked, SolveMethod chosen)
    {
        if (problem is not { Structure: { } given, Model: var model } || asked == SolveMethod.Direct)
            yield break;

        var layout = new BlockLayout(model, given);
        if (chosen != SolveMethod.Benders && layout.LinkingColumns is [var first, ..] linking)
        {
            var rows = OneOfEachBlock(model.Matrix.RowsOf(first).ToArray());
            yield return $"Column '{model.ColumnName(first)}' is in rows of different blocks, '{model.RowName(rows[0])}' and "
                + $"'{model.RowName(rows[1])}', so it links them.{Others(linking.Count, "column")}";
        }

        if (OneOfEachBlock(layout.Master.Rows) is [var row, ..] moved)
        {
            yield return $"The block of row '{model.RowName(row)}' has no column of its own, so it joins the master."
                + Others(moved.Length, "block");
        }

        int[] OneOfEachBlock(int[] rows) =>
            [.. rows.Where(i => given.BlockOfRow[i] != BlockStructure.Master).DistinctBy(i => given.BlockOfRow[i])];
    }

    private static string Others(int count, string noun) =>
        count > 1 ? $" The same holds for {Counts.Of(count - 1, $"more {noun}")}." : "";
}
