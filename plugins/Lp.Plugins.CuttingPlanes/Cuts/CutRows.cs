using Lp.Simplex;

namespace Lp.Plugins.CuttingPlanes;

internal static class CutRows
{
    /// <summary>Gives a session a row for each cut, in their order.</summary>
    public static void AddCuts(this SimplexSession session, IReadOnlyList<Cut> cuts)
    {
        var entries = new SparseMatrixBuilder();
        foreach (var cut in cuts)
        {
            entries.Add(cut.Columns, cut.Values);
            entries.EndColumn();
        }

        double[] lower = [.. cuts.Select(_ => double.NegativeInfinity)], upper = [.. cuts.Select(cut => cut.Upper)];
        session.AddRows(entries.Build(session.ColumnCount), lower, upper);
    }
}
