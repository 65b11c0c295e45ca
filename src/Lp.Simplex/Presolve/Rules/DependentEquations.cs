namespace Lp.Simplex.Presolve;

/// <summary>
/// Drops equations that are combinations of others. They are the columns that a factorization finds dependent, in the transpose of the
/// equations with their right-hand sides. An inconsistent equation is independent there, so it stays for the simplex to refute.
/// </summary>
internal static class DependentEquations
{
    /// <summary>The search is given up when its elimination has handled this many entries for each in the equations.</summary>
    private const int WorkPerEntry = 50;

    public static void Sweep(WorkingModel model, Budget budget)
    {
        var equations = Candidates(model);
        if (equations.Length < 2)
            return;

        var (transpose, placeOf, used) = (new SparseMatrixBuilder(), new int[model.ColumnCount], 0);

        // A right-hand side above the entries would leave it the only acceptable pivot, and that row is dense.
        double ScaledSide(int row) => Math.Abs(model.RowBounds(row).Lower) / LinkedMatrix.Largest(model.Matrix.Row(row));
        var largestSide = Math.Max(1, equations.Max(ScaledSide));
        foreach (var row in equations)
        {
            var largest = LinkedMatrix.Largest(model.Matrix.Row(row));
            transpose.Add(0, model.RowBounds(row).Lower / largest / largestSide);
            foreach (var entry in model.Matrix.Row(row))
                transpose.Add(placeOf[entry.Index] > 0 ? placeOf[entry.Index] : placeOf[entry.Index] = ++used, entry.Value / largest);
            transpose.EndColumn();
        }

        // Empty rows or columns make the matrix square.
        var size = Math.Max(used + 1, equations.Length);
        while (transpose.ColumnCount < size)
            transpose.EndColumn();
        var matrix = new ColumnMatrix(size);
        matrix.AppendColumns(transpose.Build(size));
        var (factors, dependent) = (new LuFactors(), new List<int>());
        factors.Reset(size, maxUpdates: 0);
        var limits = new EliminationLimits(Tolerances.LuThreshold, budget, (long)WorkPerEntry * (matrix.NonzeroCount + size));
        if (!LuBuilder.OfThisThread.Build(matrix, Indices.Where(size, _ => true), limits, factors, dependent))
            return;
        foreach (var position in dependent.Where(position => position < equations.Length))
            model.RemoveRow(equations[position]);
    }

    /// <summary>The equations that are left when each that has a column to itself, and so is independent, is set aside in turn.</summary>
    private static int[] Candidates(WorkingModel model)
    {
        var (isCandidate, counts, lonely) = (new bool[model.RowCount], new int[model.ColumnCount], new Stack<int>());
        for (var row = 0; row < model.RowCount; row++)
        {
            isCandidate[row] = model.RowBounds(row).IsPoint && !model.Matrix.Row(row).IsEmpty;
            foreach (var entry in isCandidate[row] ? model.Matrix.Row(row) : [])
                counts[entry.Index]++;
        }

        for (var start = 0; start < counts.Length; start++)
        {
            for (var column = start; counts[column] == 1 || lonely.TryPop(out column);)
            {
                foreach (var owner in counts[column] == 1 ? model.Matrix.Column(column) : [])
                {
                    foreach (var entry in isCandidate[owner.Index] ? model.Matrix.Row(owner.Index) : [])
                    {
                        if (--counts[entry.Index] == 1)
                            lonely.Push(entry.Index);
                    }

                    isCandidate[owner.Index] = false;
                }
            }
        }

        return Indices.Where(model.RowCount, row => isCandidate[row]);
    }
}
