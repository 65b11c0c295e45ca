namespace Lp;

/// <summary>Multiplies a <see cref="NonlinearExpression"/> out into a linear expression and one function.</summary>
internal static class NonlinearExpansion
{
    /// <param name="root">The expression.</param>
    /// <param name="what">The constraint or the objective, for an error.</param>
    /// <param name="expand">Multiplies a linear expression out, and refuses the variables of another builder.</param>
    public static (LinearExpression Linear, NonlinearFunction Function) Of(
        NonlinearExpression root,
        string what,
        Func<LinearExpression, (List<(Variable Variable, double Coefficient)> Terms, double Constant)> expand)
    {
        var (linear, terms) = (root.Linear, new List<QuadraticTerm>());
        var functions = new List<(NonlinearFunction Function, double Weight)>();
        var unseen = new Stack<(NonlinearExpression Node, double Weight)>([(root, 1)]);
        while (unseen.TryPop(out var next))
        {
            var (node, weight) = next;
            foreach (var summand in node.Summands)
                unseen.Push((summand, weight * node.Factor));
            if (node.Supplied is { } supplied && weight != 0)
            {
                if (!double.IsFinite(weight))
                    throw new ArgumentException($"The factor of a function in {what} {ModelBuilder.NotFinite}");
                expand(LinearExpression.Sum(supplied.Variables));
                functions.Add((supplied.Function, weight));
            }

            if (node.Product is not { } product)
                continue;
            var (left, right) = (expand(product.Left), expand(product.Right));
            linear += weight * ((left.Constant * product.Right) + (right.Constant * product.Left) - (left.Constant * right.Constant));
            foreach (var (first, factor) in left.Terms)
            {
                foreach (var (second, coefficient) in right.Terms)
                {
                    terms.Add(new(first.Index, second.Index, weight * factor * coefficient));
                    if (!double.IsFinite(terms[^1].Coefficient))
                        throw new ArgumentException($"The coefficient of '{first}' * '{second}' in {what} {ModelBuilder.NotFinite}");
                }
            }
        }

        var quadratic = new QuadraticFunction(terms);
        return (linear, functions.Count == 0 ? quadratic : Sum(quadratic.Terms.IsEmpty ? functions : [.. functions, (quadratic, 1)]));
    }

    private static SuppliedFunction Sum(List<(NonlinearFunction Function, double Weight)> functions)
    {
        ImmutableArray<int> columns = [.. functions.SelectMany(term => term.Function.Columns).Distinct().Order()];
        var places = functions.ConvertAll(term => term.Function.Columns.Select(column => columns.BinarySearch(column)).ToArray());
        bool IsConvexTimes(int sign) => functions.TrueForAll(term => term.Function.IsConvexTimes(sign * Math.Sign(term.Weight)));
        return new SuppliedFunction(columns, Evaluate, IsConvexTimes(1) ? 1 : IsConvexTimes(-1) ? -1 : 0);

        double Evaluate(ReadOnlySpan<double> values, Span<double> gradient)
        {
            var (all, sum) = (values.ToArray(), 0.0);
            foreach (var ((function, weight), own) in functions.Zip(places))
            {
                var slopes = new double[own.Length];
                sum += weight * function.Evaluate(Array.ConvertAll(own, place => all[place]), slopes);
                for (var k = 0; k < own.Length; k++)
                    gradient[own[k]] += weight * slopes[k];
            }

            return sum;
        }
    }
}
