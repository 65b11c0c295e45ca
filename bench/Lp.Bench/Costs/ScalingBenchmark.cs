using System.CommandLine;
using Lp.Cli;
using Lp.Formats;
using Lp.Formats.Text;

namespace Lp.Bench;

/// <summary>Reads and writes models of awkward shapes at two sizes, to show that ten times the input costs about ten times.</summary>
internal static class ScalingBenchmark
{
    private static readonly (string Name, string File, Func<int, IEnumerable<string>> Text)[] Shapes =
    [
        ("MPS, a band", "m.mps", Band),
        ("MPS, a band, gzip", "m.mps.gz", Band),
        ("MPS, a band, bzip2", "m.mps.bz2", Band),
        ("MPS, one column", "m.mps", n => Mps(n, Each(n, k => $" x r{k} 1\n"))),
        ("MPS, one entry repeated", "m.mps", n => Mps(1, Each(n, _ => " x r0 1\n"))),
        ("MPS, split columns", "m.mps", n => Mps(n, Each(n, k => $" x{k % 100} r{k} 1\n"))),
        ("MPS, a set on every line", "m.mps", n => Mps(n, ["RHS\n", .. Each(n, k => $" set{k} r{k} 1\n")])),
        ("MPS, a quadratic section for every row", "m.mps", n => Quadratic(n / 10)),
        ("LP, a band without labels", "m.lp", n => ["min x0\nst\n", .. Each(n, k => $" x{k} + 2 x{k + 1} >= 1\n"), "end\n"]),
        ("LP, one row on one line", "m.lp", n => ["min x0\nst\n r:", .. Each(n, k => $" + 2 x{k}"), " >= 1\nend\n"]),
    ];

    public static Command Command()
    {
        var thousands = Flags.Count("--thousands", "The smaller size, in thousands of rows or terms (default 200).");
        var repeat = Flags.Count("--repeat", "Take the best of N runs (default 3).");
        var command = new Command("scaling", "Time the readers and writers on one input and on ten times as much.") { thousands, repeat };
        command.SetAction(parsed => Run(1000 * (parsed.GetValue(thousands) ?? 200), parsed.GetValue(repeat) ?? 3));
        return command;
    }

    private static void Run(int size, int repeats)
    {
        var folder = Directory.CreateTempSubdirectory("lp-bench-");
        try
        {
            Console.WriteLine("| Input | s | MB | Ten times, s | MB | Time grows | Memory grows |");
            Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
            foreach (var (name, file, text) in Shapes)
                Compare(name, n => Reading(Path.Combine(folder.FullName, file), text(n)));
            Compare("Writing MPS, every name clashing", n => Writing(Path.Combine(folder.FullName, "m.mps"), n));
            Compare("Writing LP, every name clashing", n => Writing(Path.Combine(folder.FullName, "m.lp"), n));
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        // The larger goes first, so that the smaller is not timed while its code is compiled.
        void Compare(string name, Func<int, Action> prepare)
        {
            var large = Measure(prepare(10 * size), repeats);
            var small = Measure(prepare(size), repeats);
            Console.WriteLine(
                $"| {name} | {small.Seconds:F3} | {small.Megabytes:F0} | {large.Seconds:F3} | {large.Megabytes:F0} "
                + $"| {large.Seconds / small.Seconds:F1} | {large.Megabytes / small.Megabytes:F1} |");
        }
    }

    /// <summary>The processor time, and all the memory that was allocated, which the peak cannot exceed.</summary>
    private static (double Seconds, double Megabytes) Measure(Action work, int repeats)
    {
        var (seconds, bytes) = (double.PositiveInfinity, long.MaxValue);
        for (var run = 0; run < repeats; run++)
        {
            // Memory goes back to the system, or only the larger run would pay for fresh pages.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            var (start, before) = (Environment.CpuUsage.TotalTime, GC.GetAllocatedBytesForCurrentThread());
            work();
            seconds = Math.Min(seconds, (Environment.CpuUsage.TotalTime - start).TotalSeconds);
            bytes = Math.Min(bytes, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        return (seconds, bytes / 1e6);
    }

    private static Action Reading(string path, IEnumerable<string> text)
    {
        OutputFile.WriteText(path, writer =>
        {
            foreach (var part in text)
                writer.Write(part);
        });
        return () => ModelFile.Read(path, _ => { });
    }

    private static Action Writing(string path, int count)
    {
        var zeros = ImmutableArray.Create(new double[count]);
        var model = new Model(new SparseMatrix(0, [.. new int[count + 1]], [], []))
        {
            Costs = zeros,
            ColumnLower = zeros,
            ColumnUpper = zeros,
            RowLower = [],
            RowUpper = [],
            ColumnNames = [.. Each(count, k => k % 2 == 0 ? "a b" : $"a_b_{k}")],
        };
        return () => ModelFile.Write(path, model);
    }

    private static IEnumerable<string> Each(int count, Func<int, string> part) => Enumerable.Range(0, count).Select(part);

    private static IEnumerable<string> Mps(int rows, IEnumerable<string> fromColumnsOn) =>
        ["ROWS\n N z\n", .. Each(rows, k => $" L r{k}\n"), "COLUMNS\n", .. fromColumnsOn, "ENDATA\n"];

    private static IEnumerable<string> Band(int n) => Mps(n, Each(n, k => $" x{k} z -1 r{k} {k % 97}.5\n x{k} r{(k + 1) % n} 1\n"));

    private static IEnumerable<string> Quadratic(int n)
    {
        var objective = Each(n, k => $" x{k} x{k} 2\n").Prepend("QUADOBJ\n");
        return Mps(n, [.. Each(n, k => $" x{k} z 1\n"), .. objective, .. Each(n, k => $"QCMATRIX r{k}\n x{k} x{k} 1\n")]);
    }
}
