namespace Lp;

/// <summary>Reads a solution by the variables and constraints of the <see cref="ModelBuilder"/> that built its model.</summary>
public static class SolutionExtensions
{
    /// <summary>The value of a variable, or of any expression.</summary>
    /// <exception cref="InvalidOperationException">The solution has no values, as when the model is infeasible.</exception>
    public static double ValueOf(this Solution solution, LinearExpression expression)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(expression);
        if (expression is Variable variable)
            return Entry(solution, solution.Values, "values", variable.Index, variable.Name);
        var (terms, constant) = Combination.Expand(expression);
        return constant + terms.Sum(term => term.Coefficient * solution.ValueOf(term.Variable));
    }

    /// <summary>The reduced cost of a variable.</summary>
    /// <exception cref="InvalidOperationException">The solution has no reduced costs.</exception>
    public static double ReducedCostOf(this Solution solution, Variable variable)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(variable);
        return Entry(solution, solution.ReducedCosts, "reduced costs", variable.Index, variable.Name);
    }

    /// <summary>The rate at which the objective moves with a constraint's active bound.</summary>
    /// <exception cref="InvalidOperationException">The solution has no duals.</exception>
    public static double DualOf(this Solution solution, Constraint constraint)
    {
        ArgumentNullException.ThrowIfNull(solution);
        ArgumentNullException.ThrowIfNull(constraint);
        return Entry(solution, solution.Duals, "duals", constraint.Index, constraint.Name);
    }

    private static double Entry(Solution solution, ImmutableArray<double> values, string what, int index, string name) =>
        values.IsDefaultOrEmpty ? throw new InvalidOperationException($"The solution has no {what}: its status is {solution.Status}.")
        : index < values.Length ? values[index]
        : throw new ArgumentException($"'{name}' is not in the model that was solved.");
}
