using System.Diagnostics;

namespace Lp.Bench;

/// <summary>The resident memory of some processes, sampled each time that a job finishes.</summary>
internal sealed class MemoryLog((string Name, int Id)[] processes)
{
    /// <summary>
    /// The first two fifths are left to the compiler and to heaps finding their size. From then on, this much growth is flat.
    /// </summary>
    private const double AllowedGrowth = 0.15;

    private const int Parts = 5, Settled = 2;

    private readonly List<double[]> _samples = [];

    public void Sample()
    {
        lock (_samples)
            _samples.Add(Array.ConvertAll(processes, process => Megabytes(process.Id)));
    }

    /// <summary>Prints each process's median in each fifth of the jobs, and says whether all stayed flat.</summary>
    public bool Report()
    {
        if (_samples.Count < Parts)
            return true;

        Console.WriteLine("\n| Resident MB, by fifth of the jobs | 1 | 2 | 3 | 4 | 5 | From 3 to 5 |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        var isFlat = true;
        foreach (var (k, process) in processes.Index())
        {
            double[] medians = [.. Enumerable.Range(0, Parts).Select(part => Median(k, part))];
            var growth = (medians[^1] / medians[Settled]) - 1;
            var percent = (int)Math.Round(100 * growth);
            isFlat &= growth <= AllowedGrowth;
            Console.WriteLine($"| {process.Name} | {string.Join(" | ", medians.Select(size => $"{size:F0}"))} | {percent:+0;-0;0}% |");
        }

        return isFlat;
    }

    private static double Megabytes(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return process.WorkingSet64 / 1e6;
        }
        catch (ArgumentException)
        {
            // A process that has ended fails the comparison.
            return double.NaN;
        }
    }

    private double Median(int process, int part)
    {
        var samples = _samples[(part * _samples.Count / Parts)..((part + 1) * _samples.Count / Parts)];
        double[] sizes = [.. samples.Select(all => all[process]).Order()];
        return sizes[sizes.Length / 2];
    }
}
