namespace Lp.Engine.Verification;

/// <summary>
/// Checks an answer for a continuous model with nonlinear parts. The point and the ray are checked on the true functions. Multipliers are
/// checked on a relaxation in which each function gives way to the mean of its tangents, which are computed here, at the answer's points.
/// </summary>
internal static class ConvexCheck
{
    /// <summary>The answer, completed, or a failure that gives the residuals.</summary>
    public static Solution Verify(Model model, Solution claim, double gap)
    {
        if (claim.Status == SolveStatus.Unbounded)
            return SolutionCheck.Verify(model, claim);

        var linear = Linearised(model, claim.Tangents.IsDefaultOrEmpty ? TangentsAtPoint(model, claim) : claim.Tangents, out var hasObjective);
        if (claim.Status == SolveStatus.Infeasible)
            return SolutionCheck.Verify(model.HasCrossedBounds() ? model : linear, claim);

        var unproven = claim with { Status = SolveStatus.Limit, Basis = null };
        var answer = SolutionCheck.Verify(model, unproven with { Duals = [] }) with { Status = claim.Status };
        if (hasObjective && !claim.Duals.IsDefault)
        {
            // The spare row lets a model without rows have duals too.
            var proof = SolutionCheck.Verify(WithSpareRow(linear), unproven with { Values = [], Duals = claim.Duals.Add(0) });
            if (proof.Bound is not null)
                answer = answer with { Bound = proof.Bound, Duals = proof.Duals[..^1], ReducedCosts = proof.ReducedCosts, Check = proof.Check! with { Primal = answer.Check?.Primal } };
        }

        return Compared(model, answer, Math.Max(gap, SolutionCheck.Tolerance));
    }

    private static Solution Compared(Model model, Solution answer, double allowedGap)
    {
        var bare = new Solution { Status = answer.Status, Iterations = answer.Iterations, Check = answer.Check };
        if (answer is not { Objective: { } objective, Bound: { } bound })
        {
            var lack = answer.Objective is null ? "its point is not feasible" : "its duals and tangents prove no bound";
            return answer.Status == SolveStatus.Optimal ? SolutionCheck.Refuted(bare, $"{lack}") : answer;
        }

        var gap = model.Sign() * (objective - bound) / Math.Max(1, Math.Max(Math.Abs(objective), Math.Abs(objective - model.ObjectiveConstant)));
        if (gap < -allowedGap)
            return SolutionCheck.Refuted(bare, $"its point is better than its bound by {-gap:0.0e+0}. A function may not be convex, or its gradient wrong");
        return answer.Status == SolveStatus.Optimal && gap > allowedGap
            ? SolutionCheck.Refuted(bare, $"gap {gap:0.0e+0}")
            : answer with { Bound = gap < 0 ? objective : bound, Check = answer.Check! with { Gap = Math.Abs(gap) } };
    }

    /// <summary>An algorithm that names no tangents means those at its point, as in the Karush-Kuhn-Tucker conditions.</summary>
    private static IEnumerable<Tangent> TangentsAtPoint(Model model, Solution claim) =>
        claim.Values.IsDefault || claim.Values.Length != model.ColumnCount
            ? []
            : model.NonlinearParts.Select(part => new Tangent(part.Row, 1, [.. part.Function.Gather(claim.Values.AsSpan())]));

    /// <summary>The relaxation. A row without a usable tangent is free in it, and an objective without one is bounded by nothing.</summary>
    private static Model Linearised(Model model, IEnumerable<Tangent> tangents, out bool hasObjective)
    {
        var (costs, constant, byPart) = (model.Costs.ToArray(), model.ObjectiveConstant, tangents.ToLookup(tangent => tangent.Row));
        var (lower, upper) = (model.RowLower.ToArray(), model.RowUpper.ToArray());
        var added = new List<(int Column, int Row, double Value)>();
        hasObjective = true;
        foreach (var (row, function) in model.NonlinearParts)
        {
            var mean = MeanTangent(function, byPart[row]);
            var slopes = function.Columns.Zip(mean?.Slopes ?? []);
            if (row == NonlinearPart.Objective)
            {
                (hasObjective, constant) = (mean is not null, constant + (mean?.Intercept ?? 0));
                foreach (var (column, slope) in slopes)
                    costs[column] += slope;
                continue;
            }

            (lower[row], upper[row]) = (lower[row] - mean?.Intercept ?? double.NegativeInfinity, upper[row] - mean?.Intercept ?? double.PositiveInfinity);
            added.AddRange(slopes.Select(slope => (slope.First, row, slope.Second)));
        }

        return Like(model, Sum(model.Matrix, added), [.. lower], [.. upper]) with { Costs = [.. costs], ObjectiveConstant = constant };
    }

    private static (double[] Slopes, double Intercept)? MeanTangent(NonlinearFunction function, IEnumerable<Tangent> tangents)
    {
        var size = function.Columns.Length;
        var usable = tangents.Where(tangent => tangent.Weight > 0 && !tangent.Point.IsDefault && tangent.Point.Length == size).ToList();
        var (slopes, gradient, intercept, total) = (new double[size], new double[size], 0.0, usable.Sum(tangent => tangent.Weight));
        foreach (var (_, weight, point) in usable)
        {
            intercept += weight / total * function.Evaluate(point.AsSpan(), gradient);
            for (var k = 0; k < size; k++)
            {
                slopes[k] += weight / total * gradient[k];
                intercept -= weight / total * gradient[k] * point[k];
            }
        }

        return usable.Count > 0 && double.IsFinite(intercept) && Array.TrueForAll(slopes, double.IsFinite) ? (slopes, intercept) : null;
    }

    private static SparseMatrix Sum(SparseMatrix matrix, List<(int Column, int Row, double Value)> added)
    {
        var (sum, byColumn) = (new SparseMatrixBuilder(), added.ToLookup(entry => entry.Column, entry => (entry.Row, entry.Value)));
        for (var j = 0; j < matrix.ColumnCount; j++)
        {
            var entries = byColumn[j].Concat(matrix.RowsOf(j).ToArray().Zip(matrix.ValuesOf(j).ToArray()));
            foreach (var row in entries.GroupBy(entry => entry.Item1, entry => entry.Item2))
                sum.Add(row.Key, row.Sum());
            sum.EndColumn();
        }

        return sum.Build(matrix.RowCount);
    }

    private static Model WithSpareRow(Model model) => Like(
        model,
        new SparseMatrix(model.RowCount + 1, model.Matrix.Starts, model.Matrix.Rows, model.Matrix.Values),
        model.RowLower.Add(double.NegativeInfinity),
        model.RowUpper.Add(double.PositiveInfinity));

    private static Model Like(Model model, SparseMatrix matrix, ImmutableArray<double> lower, ImmutableArray<double> upper) => new(matrix)
    {
        Sense = model.Sense,
        ObjectiveConstant = model.ObjectiveConstant,
        Costs = model.Costs,
        ColumnLower = model.ColumnLower,
        ColumnUpper = model.ColumnUpper,
        RowLower = lower,
        RowUpper = upper,
    };
}
