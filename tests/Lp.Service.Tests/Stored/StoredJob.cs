using System.Globalization;
using Lp.Client;
using Lp.Testing;

namespace Lp.Service.Tests;

/// <summary>A line of the table beside a stored data folder: what a job is, and how it must end.</summary>
/// <param name="Id">The job's id.</param>
/// <param name="Name">The name under which it is listed.</param>
/// <param name="State">Its state in the stored folder.</param>
/// <param name="Status">Its status, once it has finished.</param>
/// <param name="Optimum">Its optimum, by a direct solve.</param>
/// <param name="SavedRound">The round of its newest checkpoint, or 0.</param>
internal sealed record StoredJob(string Id, string Name, JobState State, SolveStatus Status, double? Optimum, int SavedRound)
{
    public const string Table = "expected.tsv", Header = "id\tname\tstate\tstatus\toptimum\tsaved_round";

    /// <summary>Holds the folders of each version of the format, each with a table and a data folder in it.</summary>
    public static string Root { get; } = Path.Combine(SharedData.RepositoryRoot, "tests", "Lp.Service.Tests", "Stored");

    /// <summary>The jobs of a stored folder, oldest first.</summary>
    public static StoredJob[] AllIn(string name) => [.. File.ReadLines(Path.Combine(Root, name, Table)).Skip(1).Select(Parse)];

    public static StoredJob Parse(string line)
    {
        var (cells, culture) = (line.Split('\t'), CultureInfo.InvariantCulture);
        double? optimum = cells[4].Length > 0 ? double.Parse(cells[4], culture) : null;
        var (state, status) = (Enum.Parse<JobState>(cells[2]), Enum.Parse<SolveStatus>(cells[3]));
        return new(cells[0], cells[1], state, status, optimum, int.Parse(cells[5], culture));
    }

    public static void CopyFolder(string from, string to)
    {
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            var copy = Path.Combine(to, Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    public string ToLine() => FormattableString.Invariant($"{Id}\t{Name}\t{State}\t{Status}\t{Optimum}\t{SavedRound}");
}
