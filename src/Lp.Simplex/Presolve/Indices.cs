namespace Lp.Simplex.Presolve;

internal static class Indices
{
    /// <summary>The numbers below a count that pass a test. LINQ's range would be compiled at first use, on every start's path.</summary>
    public static int[] Where(int count, Func<int, bool> test)
    {
        var (passed, found) = (new int[count], 0);
        for (var index = 0; index < count; index++)
        {
            if (test(index))
                passed[found++] = index;
        }

        return passed[..found];
    }
}
