using System.Runtime.InteropServices;

namespace Lp;

/// <summary>
/// The expression <c>factor * (sum of terms) + constant</c>. Terms are shared, not copied, so expressions form an acyclic graph.
/// </summary>
internal sealed class Combination(LinearExpression[] terms, double factor, double constant) : LinearExpression
{
    private LinearExpression[] Terms => terms;

    private double Factor => factor;

    private double Constant => constant;

    /// <summary>
    /// Multiplies an expression out. A node passes its weight on only when all its users have passed on theirs, so the time is linear
    /// even where parts are reused, as in <c>stock = stock + 0.1 * stock</c>, and no depth overflows the stack.
    /// </summary>
    public static (List<(Variable Variable, double Coefficient)> Terms, double Constant) Expand(LinearExpression root)
    {
        var nodes = CountUsers(root);
        var expanded = new List<(Variable, double)>();
        var sum = 0.0;
        var ready = new Stack<(LinearExpression Node, double Weight)>([(root, 1)]);
        while (ready.TryPop(out var next))
        {
            if (next.Node is not Combination combination)
            {
                expanded.Add(((Variable)next.Node, next.Weight));
                continue;
            }

            sum += next.Weight * combination.Constant;
            foreach (var term in combination.Terms)
            {
                ref var node = ref CollectionsMarshal.GetValueRefOrNullRef(nodes, term);
                node.Weight += next.Weight * combination.Factor;
                if (--node.Users == 0)
                    ready.Push((term, node.Weight));
            }
        }

        return (expanded, sum);
    }

    private static Dictionary<LinearExpression, (int Users, double Weight)> CountUsers(LinearExpression root)
    {
        var nodes = new Dictionary<LinearExpression, (int Users, double Weight)>();
        var unseen = new Stack<LinearExpression>([root]);
        while (unseen.TryPop(out var node))
        {
            foreach (var term in (node as Combination)?.Terms ?? [])
            {
                if (CollectionsMarshal.GetValueRefOrAddDefault(nodes, term, out _).Users++ == 0)
                    unseen.Push(term);
            }
        }

        return nodes;
    }
}
