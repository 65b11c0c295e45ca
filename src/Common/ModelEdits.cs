using System.Runtime.InteropServices;

namespace Lp.Common;

/// <summary>A session's changes as copies of an immutable model. A new matrix drops the names.</summary>
internal static class ModelEdits
{
    public static Model WithCosts(this Model model, ReadOnlySpan<int> columns, ReadOnlySpan<double> costs) =>
        model with { Costs = Set(model.Costs, columns, costs) };

    public static Model WithColumnBounds(
        this Model model, ReadOnlySpan<int> columns, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper) =>
        model with { ColumnLower = Set(model.ColumnLower, columns, lower), ColumnUpper = Set(model.ColumnUpper, columns, upper) };

    public static Model WithRowBounds(this Model model, ReadOnlySpan<int> rows, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper) =>
        model with { RowLower = Set(model.RowLower, rows, lower), RowUpper = Set(model.RowUpper, rows, upper) };

    public static Model WithCoefficients(this Model model, ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        var changes = new SortedDictionary<int, double>?[model.ColumnCount];
        for (var k = 0; k < values.Length; k++)
            (changes[columns[k]] ??= [])[rows[k]] = values[k];

        var matrix = new SparseMatrixBuilder();
        for (var j = 0; j < model.ColumnCount; j++)
        {
            for (var k = model.Matrix.Starts[j]; k < model.Matrix.Starts[j + 1]; k++)
            {
                if (changes[j]?.ContainsKey(model.Matrix.Rows[k]) != true)
                    matrix.Add(model.Matrix.Rows[k], model.Matrix.Values[k]);
            }

            foreach (var (row, value) in changes[j] ?? [])
                matrix.Add(row, value);
            matrix.EndColumn();
        }

        return model.OnRows(matrix.Build(model.RowCount), model.RowLower, model.RowUpper);
    }

    public static Model WithColumns(
        this Model model, SparseMatrix entries, ReadOnlySpan<double> costs, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        var wider = OnColumns(
            model,
            Join(model.Matrix, entries),
            [.. model.Costs, .. costs],
            [.. model.ColumnLower, .. lower],
            [.. model.ColumnUpper, .. upper]);
        return model.HasIntegers ? wider with { ColumnKinds = [.. model.ColumnKinds, .. new ColumnKind[costs.Length]] } : wider;
    }

    public static Model WithRows(this Model model, SparseMatrix entries, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper) =>
        model.OnRows(Join(model.Matrix.Transpose(), entries).Transpose(), [.. model.RowLower, .. lower], [.. model.RowUpper, .. upper]);

    public static Model WithoutColumns(this Model model, ReadOnlySpan<int> columns)
    {
        var kept = Others(model.ColumnCount, columns);
        var narrower = OnColumns(
            model, Pick(model.Matrix, kept), Pick(model.Costs, kept), Pick(model.ColumnLower, kept), Pick(model.ColumnUpper, kept));
        return model.HasIntegers ? narrower with { ColumnKinds = Pick(model.ColumnKinds, kept) } : narrower;
    }

    public static Model WithoutRows(this Model model, ReadOnlySpan<int> rows)
    {
        var kept = Others(model.RowCount, rows);
        return model.OnRows(Pick(model.Matrix.Transpose(), kept).Transpose(), Pick(model.RowLower, kept), Pick(model.RowUpper, kept));
    }

    /// <summary>The values at the places that are not listed.</summary>
    public static ImmutableArray<T> Without<T>(this ImmutableArray<T> values, ReadOnlySpan<int> listed) =>
        Pick(values, Others(values.Length, listed));

    private static Model OnColumns(
        Model model, SparseMatrix matrix, ImmutableArray<double> costs, ImmutableArray<double> lower, ImmutableArray<double> upper) =>
        new(matrix)
        {
            Sense = model.Sense,
            ObjectiveConstant = model.ObjectiveConstant,
            Costs = costs,
            ColumnLower = lower,
            ColumnUpper = upper,
            RowLower = model.RowLower,
            RowUpper = model.RowUpper,
        };

    private static ImmutableArray<double> Set(ImmutableArray<double> old, ReadOnlySpan<int> places, ReadOnlySpan<double> values)
    {
        var copy = old.AsSpan().ToArray();
        for (var k = 0; k < places.Length; k++)
            copy[places[k]] = values[k];
        return ImmutableCollectionsMarshal.AsImmutableArray(copy);
    }

    private static int[] Others(int count, ReadOnlySpan<int> listed)
    {
        var isListed = new bool[count];
        foreach (var index in listed)
            isListed[index] = true;
        return [.. Enumerable.Range(0, count).Where(index => !isListed[index])];
    }

    private static ImmutableArray<T> Pick<T>(ImmutableArray<T> values, int[] kept) => [.. kept.Select(index => values[index])];

    private static SparseMatrix Pick(SparseMatrix matrix, int[] kept)
    {
        var picked = new SparseMatrixBuilder();
        foreach (var j in kept)
        {
            picked.Add(matrix.RowsOf(j), matrix.ValuesOf(j));
            picked.EndColumn();
        }

        return picked.Build(matrix.RowCount);
    }

    private static SparseMatrix Join(SparseMatrix left, SparseMatrix right) => new(
        left.RowCount,
        [.. left.Starts, .. right.Starts.Skip(1).Select(start => start + left.NonzeroCount)],
        [.. left.Rows, .. right.Rows],
        [.. left.Values, .. right.Values]);
}
