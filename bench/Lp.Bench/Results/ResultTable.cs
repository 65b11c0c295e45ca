namespace Lp.Bench;

/// <summary>Writes the Markdown table to standard output, a row as soon as it is known. The first contender is ours.</summary>
internal sealed class ResultTable(IReadOnlyList<string> contenders)
{
    /// <summary>The shift, in seconds, that keeps the quickest models from deciding the geometric mean.</summary>
    private const double Shift = 0.01;

    private readonly List<Measurement[]> _rows = [];
    private readonly List<string> _models = [];
    private int _refused;
    private int _faults;

    private int CellCount => (3 * contenders.Count) + 2;

    public void WriteHead()
    {
        var titles = contenders.SelectMany((name, c) => Cells(c, $"{name} s", $"{name} iterations", $"{contenders[0]} / {name}"));
        Write(["Model", "Result", .. titles, "Check"]);
        Write(["---", .. Enumerable.Repeat("---:", CellCount - 2), "---"]);
    }

    public void WriteRow(string model, Measurement[] results, Verdict verdict)
    {
        _rows.Add(results);
        _models.Add(model);
        _faults += verdict.IsFault ? 1 : 0;
        var cells = results.SelectMany((result, c) => Cells(
            c,
            result.IsSolved ? $"{result.Seconds:F4}" : $"{result.Seconds:F4} ({result.Status})",
            $"{result.Iterations}",
            results[0].IsSolved && result.IsSolved ? Ratio(results[0].Seconds, result.Seconds) : ""));
        Write([model, Verdict.Describe(results[0]), .. cells, verdict.Text]);
    }

    public void WriteRefused(string model)
    {
        _refused++;
        Write([model, .. Enumerable.Repeat("", CellCount - 2), "**REFUSED**"]);
    }

    /// <summary>Writes the means over the models that every contender solved or ran to the time limit, which counts as its time.</summary>
    public void WriteSummary()
    {
        var timed = _rows.FindAll(row => Array.TrueForAll(row, result => result.IsSolved || result.Status == "limit"));
        if (timed.Count > 0)
        {
            double Mean(int c) => Math.Exp(timed.Average(row => Math.Log(row[c].Seconds + Shift))) - Shift;
            var means = contenders.SelectMany((_, c) => Cells(c, $"{Mean(c):F4}", "", $"**{Ratio(Mean(0), Mean(c))}**"));
            Write(["**Geometric mean**", "", .. means, ""]);
            Write(["**Worst ratio**", "", .. contenders.SelectMany((_, c) => Cells(c, "", "", Worst(timed, c))), ""]);
        }

        var total = _rows.Count + _refused;
        var solved = contenders.Select((name, c) => $"{name} {_rows.Count(row => row[c].IsSolved)}");
        Console.WriteLine();
        Console.WriteLine($"Solved, of {total}: {string.Join(", ", solved)}. Wrong, failed or refused: {_faults + _refused}.");
        Console.WriteLine($"The mean is shifted by {Shift * 1000} ms and covers {timed.Count} of them. Below 1, lpf is faster.");
        if (timed.Count > 0 && contenders.Count > 2)
        {
            var gains = timed.ConvertAll(row => row.Skip(1).Min(result => result.Seconds) / row[0].Seconds);
            Console.WriteLine(
                $"The fastest other's time over ours, unshifted: {Math.Exp(gains.Average(Math.Log)):F1} in the mean, "
                + $"and at least {gains.Min():F2}.");
        }
    }

    private string Worst(List<Measurement[]> rows, int contender)
    {
        var worst = rows.MaxBy(row => row[0].Seconds / row[contender].Seconds)!;
        return $"{Ratio(worst[0].Seconds, worst[contender].Seconds)} ({_models[_rows.IndexOf(worst)]})";
    }

    private static string[] Cells(int contender, string seconds, string iterations, string ratio) =>
        contender == 0 ? [seconds, iterations] : [seconds, iterations, ratio];

    private static string Ratio(double ours, double theirs) => ours < 0.1 * theirs ? $"{ours / theirs:F3}" : $"{ours / theirs:F2}";

    private static void Write(string[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|", StringComparison.Ordinal)))} |");
}
