using System.CommandLine;
using System.Diagnostics;
using Lp.Cli;
using Lp.Formats;

namespace Lp.Bench;

/// <summary>Times the reading of a large generated MPS file, beside HiGHS.</summary>
internal static class ReadBenchmark
{
    private const int EntriesInColumn = 8;
    private const int SampleColumns = 4000;

    public static Command Command()
    {
        var megabytes = Flags.Count("--megabytes", "The size of the file (default 100).");
        var repeat = Flags.Count("--repeat", "Take the best of N readings (default 3).");
        var command = new Command("read", "Time the reading of a generated MPS file, beside HiGHS.") { megabytes, repeat };
        command.SetAction(parsed => Run(parsed.GetValue(megabytes) ?? 100, parsed.GetValue(repeat) ?? 3));
        return command;
    }

    private static void Run(int megabytes, int repeats)
    {
        var hasPeer = Peers.Open("highs", null).Count > 0;
        using var folder = new TemporaryFolder();
        var file = folder.PathOf("generated.mps");
        ModelFile.Write(file, Generate(SampleColumns));
        var columns = (int)(megabytes * 1e6 / new FileInfo(file).Length * SampleColumns);
        ModelFile.Write(file, Generate(columns));

        var (ours, theirs) = (double.PositiveInfinity, double.PositiveInfinity);
        for (var run = 0; run < repeats; run++)
        {
            GC.Collect();
            var start = Stopwatch.GetTimestamp();
            var model = ModelFile.Read(file);
            ours = Math.Min(ours, Stopwatch.GetElapsedTime(start).TotalSeconds);
            if (model.Matrix.NonzeroCount != columns * EntriesInColumn)
                throw new InvalidOperationException("The model that was read is not the one that was written.");
            theirs = hasPeer ? Math.Min(theirs, HighsPeer.ReadSeconds(file)) : double.NaN;
        }

        Console.WriteLine("| MB | Nonzeros | lpf s | highs s | lpf / highs |\n| ---: | ---: | ---: | ---: | ---: |");
        Console.WriteLine(
            $"| {new FileInfo(file).Length / 1e6:F1} | {columns * EntriesInColumn} | {ours:F3} | {theirs:F3} | {ours / theirs:F2} |");
    }

    /// <summary>
    /// A model whose rows are met in no order, with names of one length, so that its file grows in step with its columns.
    /// </summary>
    private static Model Generate(int columnCount)
    {
        var random = new Random(1);
        var band = columnCount / (4 * EntriesInColumn);
        var (columns, rows) = (Enumerable.Range(0, columnCount), Enumerable.Range(0, band * EntriesInColumn));
        var matrix = new SparseMatrixBuilder();
        for (var j = 0; j < columnCount; j++)
        {
            for (var k = 0; k < EntriesInColumn; k++)
                matrix.Add((k * band) + random.Next(band), Number());
            matrix.EndColumn();
        }

        return new Model(matrix.Build(band * EntriesInColumn))
        {
            Costs = [.. columns.Select(_ => -Number())],
            ColumnLower = [.. columns.Select(_ => 0.0)],
            ColumnUpper = [.. columns.Select(j => j % 3 == 0 ? Number() : double.PositiveInfinity)],
            RowLower = [.. rows.Select(_ => double.NegativeInfinity)],
            RowUpper = [.. rows.Select(_ => Number())],
            ColumnNames = [.. columns.Select(j => $"X{j:D7}")],
            RowNames = [.. rows.Select(i => $"R{i:D7}")],
        };

        double Number() => random.Next(1, 1_000_000) / 1000.0;
    }
}
