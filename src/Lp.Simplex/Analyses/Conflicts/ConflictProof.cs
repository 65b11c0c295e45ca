namespace Lp.Simplex;

/// <summary>
/// Turns proofs of infeasibility into the bounds that they use. Farkas multipliers y use a side of each row with y ≠ 0, and a side of
/// each column with A'y ≠ 0.
/// </summary>
internal static class ConflictProof
{
    /// <summary>The two sides of the first row or column whose bounds cross, or null.</summary>
    public static List<ConflictMember>? OfCrossedBounds(Model model)
    {
        foreach (var (isRow, index) in Lines(model))
        {
            if (isRow ? model.RowLower[index] <= model.RowUpper[index] : model.ColumnLower[index] <= model.ColumnUpper[index])
                continue;
            var lower = new ConflictMember(Subsystem.BoundOf(model, isRow, index, isUpper: false), 1, IsNeeded: true);
            var upper = new ConflictMember(Subsystem.BoundOf(model, isRow, index, isUpper: true), -1, IsNeeded: true);

            // A row without entries is zero, which one of its sides rules out alone.
            return isRow && !model.Matrix.Rows.Contains(index) ? [lower.Bound.Value > 0 ? lower : upper] : [lower, upper];
        }

        return null;
    }

    /// <summary>The bounds that multipliers use, with the largest row multiplier scaled to 1.</summary>
    public static List<ConflictMember> Support(Model model, ReadOnlySpan<double> farkas)
    {
        var y = DenseKernels.Normalised(farkas);
        var members = new List<ConflictMember>();
        foreach (var (isRow, index) in Lines(model))
        {
            var rate = isRow ? y[index] : ColumnRate(model.Matrix, index, y);
            if (rate != 0 && Subsystem.BoundOf(model, isRow, index, isUpper: rate < 0) is var bound && double.IsFinite(bound.Value))
                members.Add(new(bound, rate, IsNeeded: false));
        }

        return members;
    }

    public static bool Holds(Model model, ReadOnlySpan<double> farkas)
    {
        var proof = Residuals.OfMultipliers(model, 0, DenseKernels.Normalised(farkas));
        return proof.Violation <= Tolerances.Unscaled && proof.Value > Tolerances.Drop * proof.Magnitude;
    }

    /// <summary>A conflict's proof as a multiplier for each row of the model.</summary>
    public static ImmutableArray<double> Farkas(Model model, IEnumerable<ConflictMember> members)
    {
        var y = new double[model.RowCount];
        foreach (var member in members.Where(member => member.Bound.IsRow))
            y[member.Bound.Index] += member.Multiplier;
        return [.. y];
    }

    /// <summary>Every finite bound, rows first.</summary>
    public static IEnumerable<ConflictBound> AllBounds(Model model) =>
        from line in Lines(model)
        from isUpper in (bool[])[false, true]
        let bound = Subsystem.BoundOf(model, line.IsRow, line.Index, isUpper)
        where double.IsFinite(bound.Value)
        select bound;

    private static IEnumerable<(bool IsRow, int Index)> Lines(Model model) =>
        Enumerable.Range(0, model.RowCount).Select(i => (true, i)).Concat(Enumerable.Range(0, model.ColumnCount).Select(j => (false, j)));

    private static double ColumnRate(SparseMatrix matrix, int column, double[] y)
    {
        var (sum, size) = (0.0, 0.0);
        for (var k = matrix.Starts[column]; k < matrix.Starts[column + 1]; k++)
        {
            var term = matrix.Values[k] * y[matrix.Rows[k]];
            (sum, size) = (sum + term, size + Math.Abs(term));
        }

        return Math.Abs(sum) > Tolerances.Cancellation * size ? -sum : 0;
    }
}
