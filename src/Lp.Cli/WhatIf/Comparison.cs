using System.Globalization;
using System.Text.Json.Nodes;

namespace Lp.Cli;

/// <summary>A result, and the names of its columns.</summary>
internal sealed record Outcome(SolveResult Result, IReadOnlyList<string> ColumnNames);

/// <summary>The answers before and after some changes, with the columns that are new or have moved.</summary>
internal sealed class Comparison(Outcome before, Outcome after)
{
    /// <summary>A value that differs by less than this share has only been rounded another way.</summary>
    private const double Unmoved = 1e-9;

    public string ToJson()
    {
        static JsonObject Of(SolveResult result) => new()
        {
            ["status"] = SolveFlags.NameOf(result.Solution.Status),
            ["objective"] = result.Solution.Objective,
            ["iterations"] = result.Solution.Iterations,
            ["rounds"] = result.Rounds,
            ["solveSeconds"] = result.SolveTime.TotalSeconds,
        };

        var columns = Moves().Select(move => new JsonObject { ["name"] = move.Name, ["before"] = move.Before, ["after"] = move.After });
        return new JsonObject { ["before"] = Of(before.Result), ["after"] = Of(after.Result), ["columns"] = new JsonArray([.. columns]) }
            .ToJsonString();
    }

    public string ToTable()
    {
        static string Text(double? value) => (value + 0.0)?.ToString("G10", CultureInfo.InvariantCulture) ?? "-";
        var (old, now) = (before.Result.Solution, after.Result.Solution);
        List<(string Name, string Before, string After)> lines =
        [
            ("", "before", "after"),
            ("status", SolveFlags.NameOf(old.Status), SolveFlags.NameOf(now.Status)),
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
            of.Result.Solution.Objective is null ? [] : of.ColumnNames.Zip(of.Result.Solution.Values);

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
