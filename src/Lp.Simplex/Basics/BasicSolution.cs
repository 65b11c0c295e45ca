namespace Lp.Simplex;

/// <summary>Computes the values and reduced costs of a basis from its factors, which clears the error that iterations gather.</summary>
internal sealed class BasicSolution(SimplexState state)
{
    private double[] _byRow = [];

    /// <summary>Factors the basis, and swaps in logicals for any dependent columns. Returns false when interrupted.</summary>
    public bool Factor()
    {
        Buffers.Ensure(ref _byRow, state.RowCount);
        var factorization = state.Factorization;
        IsFactored = factorization.Factor(state.Matrix, state.VariableAt, state.Budget);
        if (!IsFactored)
            return false;

        foreach (var position in factorization.Replaced)
        {
            ref var basic = ref state.Basics[position];
            var nearerUpper = basic.Upper - basic.Value < basic.Value - basic.Lower;
            state.Replace(position, state.Matrix.ColumnCount + factorization.ReplacementRow(position), nearerUpper);
            basic.Weight = 1;
        }

        return true;
    }

    /// <summary>Whether the factors belong to the state's basis.</summary>
    public bool IsFactored { get; set; }

    /// <summary>Factors afresh and recomputes everything. Returns false when interrupted.</summary>
    public bool Rebuild()
    {
        if (!Factor())
            return false;
        ComputeValues();
        ComputeReducedCosts();
        return true;
    }

    /// <summary><c>x_B = -B⁻¹ N x_N</c>.</summary>
    public void ComputeValues()
    {
        foreach (ref var basic in state.Basics.AsSpan(0, state.RowCount))
            basic.Value = 0;
        SumColumns(withBasics: false);
        Correct();
    }

    /// <summary>Takes a step of iterative refinement if the values need one, and returns the relative residual that is left.</summary>
    public double RefineValues()
    {
        const double Negligible = 1e-11;
        var size = SumColumns(withBasics: true);
        var residual = DenseKernels.MaxAbs(_byRow.AsSpan(0, state.RowCount));
        if (residual <= Negligible)
            return residual;
        Correct();
        SumColumns(withBasics: true);
        return DenseKernels.MaxAbs(_byRow.AsSpan(0, state.RowCount)) / Math.Max(1, 1e-4 * size);
    }

    /// <summary><c>d = c - [A I]'B'⁻¹c_B</c>. Returns the relative residual, which is the largest d of a basic variable.</summary>
    public double ComputeReducedCosts()
    {
        var (matrix, costs, reducedCosts, duals) = (state.Matrix, state.Costs, state.ReducedCosts, _byRow);
        var variableAt = state.VariableAt.AsSpan(0, state.RowCount);
        for (var position = 0; position < variableAt.Length; position++)
        {
            if (costs[variableAt[position]] != 0)
                state.Factorization.Backward.Add(position, costs[variableAt[position]]);
        }

        state.Factorization.Backward.Solve(state.Scratch);
        duals.AsSpan(0, state.RowCount).Clear();
        state.Scratch.ScatterTo(duals);
        var columnCount = matrix.ColumnCount;
        for (var j = 0; j < columnCount; j++)
            reducedCosts[j] = costs[j] - matrix.Dot(j, duals);
        for (var i = 0; i < variableAt.Length; i++)
            reducedCosts[columnCount + i] = costs[columnCount + i] - duals[i];

        var residual = 0.0;
        foreach (var variable in variableAt)
        {
            residual = double.MaxNative(residual, Math.Abs(reducedCosts[variable]));
            reducedCosts[variable] = 0;
        }

        return residual / Math.Max(Math.Min(1, state.CostSize), 1e-4 * DenseKernels.MaxAbs(state.Scratch.Values));
    }

    public bool IsPrimalFeasible()
    {
        foreach (ref var basic in state.Basics.AsSpan(0, state.RowCount))
        {
            if (basic.Violation > state.PrimalTolerance)
                return false;
        }

        return true;
    }

    public bool IsDualFeasible()
    {
        for (int v = 0, count = state.VariableCount; v < count; v++)
        {
            if (state.DualViolation(v) > state.DualTolerance)
                return false;
        }

        return true;
    }

    /// <summary>Leaves <c>Ax + s</c> in the row array, and returns the largest basic value in it.</summary>
    private double SumColumns(bool withBasics)
    {
        var (matrix, values, sums) = (state.Matrix, state.Values, _byRow);
        var (columnCount, size) = (matrix.ColumnCount, 0.0);
        values.AsSpan(columnCount, state.RowCount).CopyTo(sums);
        for (var j = 0; j < columnCount; j++)
        {
            if (values[j] != 0)
                matrix.AddTo(j, values[j], sums);
        }

        for (var position = 0; withBasics && position < state.RowCount; position++)
        {
            var (variable, value) = (state.VariableAt[position], state.Basics[position].Value);
            size = double.MaxNative(size, Math.Abs(value));
            if (variable >= columnCount)
                sums[variable - columnCount] += value;
            else if (value != 0)
                matrix.AddTo(variable, value, sums);
        }

        return size;
    }

    /// <summary>Moves the basic values so as to cancel the sums in the row array.</summary>
    private void Correct()
    {
        state.Report?.Invalidate();
        for (var i = 0; i < state.RowCount; i++)
        {
            if (_byRow[i] != 0)
                state.Factorization.Forward.Add(i, _byRow[i]);
        }

        state.Factorization.Forward.Solve(state.Scratch);
        var positions = state.Scratch.Indices;
        var changes = state.Scratch.Values;
        for (var k = 0; k < positions.Length; k++)
            state.Basics[positions[k]].Value -= changes[k];
    }
}
