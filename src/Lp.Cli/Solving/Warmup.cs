namespace Lp.Cli;

/// <summary>
/// Loading and compiling the solver takes as long as parsing the command line and reading a small model. So for a solve in this
/// process, a second core does it meanwhile, by solving a model of two columns.
/// </summary>
internal static class Warmup
{
    /// <summary>It goes by the raw arguments, since the point is not to wait for the parser. A wrong guess only wastes the work.</summary>
    public static void StartFor(string[] args)
    {
        if (args is not ["solve", ..] || Environment.ProcessorCount == 1)
            return;
        var level = JournalLevel.None;
        foreach (var arg in args)
        {
            if (arg.StartsWith("--trace", StringComparison.Ordinal) || arg.StartsWith("--report", StringComparison.Ordinal))
                level = JournalLevel.Pivots;
            if (arg.StartsWith("--server", StringComparison.Ordinal) || arg.StartsWith("--workers", StringComparison.Ordinal))
                return;
        }

        new Thread(() => Solve(level)) { IsBackground = true, Name = "Warm-up" }.Start();
    }

    private static void Solve(JournalLevel level)
    {
        // It must not be exported as a solve of the user's.
        Instruments.Mute();
        const double Infinity = double.PositiveInfinity;
        var model = new Model(new SparseMatrix(3, [0, 3, 5], [0, 1, 2, 0, 1], [1, 20, 1, 20, 1]))
        {
            Costs = [1, 1],
            ColumnLower = [0, 0],
            ColumnUpper = [Infinity, Infinity],
            RowLower = [4, 4, -Infinity],
            RowUpper = [Infinity, Infinity, 9],
        };
        try
        {
            using var solver = new Solver(new SolverSettings { Threads = 1 });
            solver.SolveAsync(model, new() { Trace = level }, new Deaf()).GetAwaiter().GetResult();
        }
        catch (InputException)
        {
            // The built-in plugins are missing. The real solve says so, if it needs them.
        }
    }

    private sealed class Deaf : ISolveObserver;
}
