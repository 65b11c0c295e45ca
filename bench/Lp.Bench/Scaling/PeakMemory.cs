using System.Globalization;

namespace Lp.Bench;

/// <summary>The sum of the peak resident memory of a process and its children, as Linux reports it. The peaks need not coincide.</summary>
internal sealed class PeakMemory
{
    private readonly Dictionary<string, long> _kilobytes = [];

    /// <summary>The sum, or null on a system that reports none.</summary>
    public double? Megabytes => _kilobytes.Count == 0 ? null : _kilobytes.Values.Sum() / 1024.0;

    /// <summary>Reads the peaks again and again until the process ends.</summary>
    public void Follow(System.Diagnostics.Process process)
    {
        var id = process.Id.ToString(CultureInfo.InvariantCulture);
        while (!process.WaitForExit(50))
        {
            try
            {
                var children = Directory.GetDirectories($"/proc/{id}/task")
                    .SelectMany(task => File.ReadAllText($"{task}/children").Split(' ', StringSplitOptions.RemoveEmptyEntries));
                foreach (var member in children.Append(id))
                {
                    var status = File.ReadLines($"/proc/{member}/status");
                    if (status.FirstOrDefault(line => line.StartsWith("VmHWM:", StringComparison.Ordinal)) is { } peak)
                        _kilobytes[member] = long.Parse(peak["VmHWM:".Length..^"kB".Length], CultureInfo.InvariantCulture);
                }
            }
            catch (IOException)
            {
                // A thread or a process ended while it was being read.
            }
        }
    }
}
