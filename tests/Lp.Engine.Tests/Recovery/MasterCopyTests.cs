using Lp.Common;
using Lp.Engine.Rounds;
using Lp.Workers;

namespace Lp.Engine.Tests;

public sealed class MasterCopyTests
{
    [Fact]
    public void The_copy_is_the_model_that_the_same_edits_make_one_by_one()
    {
        var random = new Random(1);
        var model = RandomBlockModel.Solvable(seed: 1, blocks: 3, links: 2).Model;
        var copy = new MasterCopy(model);
        double[] Numbers(int count) => [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(-2, 3))];
        int[] Some(int count) => [.. Enumerable.Range(0, count).Where(_ => random.Next(6) == 0)];
        SparseMatrix Two(int length)
        {
            var matrix = new SparseMatrixBuilder();
            for (var k = 0; k < 2; k++, matrix.EndColumn())
                matrix.Add([.. Enumerable.Range(0, length)], Numbers(length));
            return matrix.Build(length);
        }

        for (var step = 0; step < 500; step++)
        {
            var (rows, columns) = (Some(model.RowCount), Some(model.ColumnCount));
            SessionChange[] changes =
            [
                new SessionChange.SetCosts(columns, Numbers(columns.Length)),
                new SessionChange.SetColumnBounds(columns, Numbers(columns.Length), Numbers(columns.Length)),
                new SessionChange.SetRowBounds(rows, Numbers(rows.Length), Numbers(rows.Length)),
                new SessionChange.AddColumns(Two(model.RowCount), Numbers(2), Numbers(2), Numbers(2)),
                new SessionChange.AddRows(Two(model.ColumnCount), Numbers(2), Numbers(2)),
                new SessionChange.RemoveColumns(columns),
                new SessionChange.RemoveRows(rows),
            ];
            var change = changes[random.Next(changes.Length)];
            copy.Apply(change);
            model = Edit(model, change);
            Assert.Equal(Digest(model), Digest(copy.ToModel()));
        }
    }

    private static Model Edit(Model model, SessionChange change) => change switch
    {
        SessionChange.SetCosts set => model.WithCosts(set.Columns, set.Costs),
        SessionChange.SetColumnBounds set => model.WithColumnBounds(set.Columns, set.Lower, set.Upper),
        SessionChange.SetRowBounds set => model.WithRowBounds(set.Rows, set.Lower, set.Upper),
        SessionChange.AddColumns add => model.WithColumns(add.Entries, add.Costs, add.Lower, add.Upper),
        SessionChange.AddRows add => model.WithRows(add.Entries, add.Lower, add.Upper),
        SessionChange.RemoveColumns remove => model.WithoutColumns(remove.Columns),
        _ => model.WithoutRows(((SessionChange.RemoveRows)change).Rows),
    };

    private static double[] Digest(Model model)
    {
        var byRow = model.Matrix.Transpose();
        return
        [
            (int)model.Sense, model.ObjectiveConstant, .. model.Costs, .. model.ColumnLower, .. model.ColumnUpper, .. model.RowLower,
            .. model.RowUpper, .. byRow.Starts, .. byRow.Rows, .. byRow.Values,
        ];
    }
}
