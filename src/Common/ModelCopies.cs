namespace Lp.Common;

/// <summary>Copies of a model with the same columns and other rows. They have no names and no nonlinear parts.</summary>
internal static class ModelCopies
{
    public static Model OnRows(this Model model, SparseMatrix matrix, ImmutableArray<double> lower, ImmutableArray<double> upper) =>
        new(matrix)
        {
            Sense = model.Sense,
            ObjectiveConstant = model.ObjectiveConstant,
            Costs = model.Costs,
            ColumnLower = model.ColumnLower,
            ColumnUpper = model.ColumnUpper,
            ColumnKinds = model.ColumnKinds,
            RowLower = lower,
            RowUpper = upper,
        };

    /// <summary>The model with more rows, which have no entries and all the same bounds.</summary>
    public static Model WithEmptyRows(this Model model, int count, double lower, double upper) => model.OnRows(
        new SparseMatrix(model.RowCount + count, model.Matrix.Starts, model.Matrix.Rows, model.Matrix.Values),
        [.. model.RowLower, .. Enumerable.Repeat(lower, count)],
        [.. model.RowUpper, .. Enumerable.Repeat(upper, count)]);
}
