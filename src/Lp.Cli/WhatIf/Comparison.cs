using System.Globalization;
using System.Text.Json.Nodes;
using Lp.Formats;

namespace Lp.Cli;

/// <summary>A solve, and the names of its columns.</summary>
internal sealed record Outcome(SolveSummary Summary, IReadOnlyList<string> ColumnNames)
{
    public Solution Solution => Summary.Result.Solution;
}

/// <summary>The answers before and after some changes, with the columns that are new or have moved.</summary>
internal sealed class Comparison(Outcome before, Outcome after)
{
    /// <summary>A value that differs by less than this share has only been rounded another way.</summary>
    private const double Unmoved = 1e-9;

    /// <summary>The changed model's solve.</summary>
    public SolveSummary After => after.Summary;

    public string ToJson() => new JsonObject
    {
        ["model"] = before.Summary.ModelName,
        ["before"] = JsonLine.Node(before.Summary),
        ["after"] = JsonLine.Node(after.Summary),
        ["columns"] = new JsonArray([.. Moves().Select(move => new JsonObject
        {
            ["name"] = move.Name,
            ["before"] = JsonLine.Finite(move.Before),
            ["after"] = JsonLine.Finite(move.After),
        })]),
    }.ToJsonString();

    public string ToTable()
    {
        static string Text(double? value) => (value + 0.0)?.ToString("G10", CultureInfo.InvariantCulture) ?? "-";
        var (old, now) = (before.Solution, after.Solution);
        List<(string Name, string Before, string After)> lines =
        [
            ("", "before", "after"),
            ("status", Names.Of(old.Status), Names.Of(now.Status)),
            ("objective", Text(old.Objective), Text(now.Objective)),
            ("iterations", Text(old.Iterations), Text(now.Iterations)),
        ];
        if (Moves().Select(move => (Terminal.Printable(move.Name), Text(move.Before), Text(move.After))).ToList() is [_, ..] moves)
            lines.AddRange([("", "", ""), ("column", "before", "after"), .. moves]);

        var width = lines.Max(line => line.Name.Length);
        return string.Join(
            Environment.NewLine, lines.Select(line => $"{line.Name.PadRight(width)}  {line.Before,16}  {line.After,16}".TrimEnd()));
    }

    /// <summary>Nothing unless the changed model has a best point. A column without an earlier value counts as moved.</summary>
    private IEnumerable<(string Name, double? Before, double After)> Moves()
    {
        static IEnumerable<(string Name, double Value)> Point(Outcome of) =>
            of.Solution.Objective is null ? [] : of.ColumnNames.Zip(of.Solution.Values);

        var earlier = new Dictionary<string, double>();
        foreach (var (name, value) in Point(before))
            earlier[name] = value;
        foreach (var (name, value) in Point(after))
        {
            if (!earlier.TryGetValue(name, out var old))
                yield return (name, null, value);
            else if (Math.Abs(value - old) > Unmoved * Math.Max(1, Math.Abs(old)))
                yield return (name, old, value);
        }
    }
}
