namespace Lp.Plugins.CuttingPlanes;

/// <summary>What follows for another column when a binary one takes a value.</summary>
internal readonly record struct Implication(int Binary, bool IsOne, BoundChange Then);

/// <summary>
/// Tries each binary column at 0 and at 1 (Savelsbergh, 1994). A value that propagation refutes fixes the column, and a bound that
/// follows from both holds always. The rest are implications, which cuts can use.
/// </summary>
internal static class Probing
{
    /// <summary>The work allowed, in passes over the matrix, after the start or the last fixing; and the most in all.</summary>
    private const int Patience = 60, MostPasses = 600;

    private const long LeastWork = 100_000, MostWork = 40_000_000;
    private const int MostImplications = 200_000;

    /// <summary>Tightens the domain, and returns false if it turns out empty.</summary>
    public static bool Run(IntegerProblem problem, Domain domain, Effort effort, List<Implication>? implications)
    {
        var pass = (long)problem.Rows.NonzeroCount;
        var last = domain.Work + Math.Min(MostWork, LeastWork + (MostPasses * pass));
        var giveUp = domain.Work + LeastWork + (Patience * pass);
        var (ifZero, ifOne) = (new Dictionary<(int, bool), double>(), new Dictionary<(int, bool), double>());
        foreach (var j in problem.Integers)
        {
            if (domain.Work > Math.Min(last, giveUp) || effort.IsInterrupted)
                break;
            if (!domain.IsBinary(j))
                continue;

            var before = domain.Mark;
            var (zero, one) = (new BoundChange(j, true, 0), new BoundChange(j, false, 1));
            var isFeasible = !Try(domain, one, ifOne) ? domain.Impose(zero)
                : !Try(domain, zero, ifZero) ? domain.Impose(one)
                : Combine(domain, j, ifZero, ifOne, implications);
            if (!isFeasible)
                return false;
            if (domain.Mark > before)
                giveUp = domain.Work + LeastWork + (Patience * pass);
        }

        return true;
    }

    private static bool Try(Domain domain, BoundChange change, Dictionary<(int, bool), double> follows)
    {
        var mark = domain.Mark;
        var isFeasible = domain.Impose(change);
        follows.Clear();
        for (var place = mark + 1; isFeasible && place < domain.Mark; place++)
        {
            var (column, isUpper, value) = domain.ChangeAt(place);
            follows[(column, isUpper)] = value;
        }

        domain.Undo(mark);
        return isFeasible;
    }

    private static bool Combine(
        Domain domain, int binary, Dictionary<(int, bool), double> ifZero, Dictionary<(int, bool), double> ifOne, List<Implication>? found)
    {
        foreach (var ((column, isUpper), value) in ifZero)
        {
            if (ifOne.TryGetValue((column, isUpper), out var other)
                && !domain.Tighten(new BoundChange(column, isUpper, isUpper ? Math.Max(value, other) : Math.Min(value, other))))
            {
                return false;
            }
        }

        if (found is { Count: < MostImplications })
        {
            foreach (var (follows, isOne) in (ReadOnlySpan<(Dictionary<(int, bool), double>, bool)>)[(ifZero, false), (ifOne, true)])
            {
                foreach (var ((column, isUpper), value) in follows)
                    found.Add(new Implication(binary, isOne, new BoundChange(column, isUpper, value)));
            }
        }

        return domain.Propagate();
    }
}
