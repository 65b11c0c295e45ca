namespace Lp;

/// <summary>Asks for every basic solution, vertex and extreme direction of a small model, as a <see cref="VerticesResult"/>.</summary>
public sealed record VerticesRequest : AnalysisRequest
{
    /// <summary>The most rows, and the most columns: even one exact tableau of a larger model can be slow.</summary>
    internal const int LargestSide = 40;

    /// <summary>The most basic solutions that the model could have. Their number grows exponentially, and each one is listed.</summary>
    internal const int MostCandidates = 20_000;

    internal override void CheckFits(Problem problem)
    {
        var rows = problem.Equivalent?.RowCount ?? problem.Model.RowCount;
        var columns = problem.Equivalent?.ColumnCount ?? problem.Model.ColumnCount;
        if (Math.Max(rows, columns) > LargestSide)
        {
            throw new InputException(
                $"The model is too large to list its vertices: it has {rows} rows and {columns} columns, "
                + $"and the limit is {LargestSide} of each.");
        }
    }
}
