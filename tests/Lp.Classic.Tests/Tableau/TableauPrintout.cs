using System.Text.RegularExpressions;

namespace Lp.Classic.Tests;

/// <summary>A solve by <c>tableau</c>, read back from the text that its user sees.</summary>
internal sealed partial class TableauPrintout
{
    public TableauPrintout(Model model, string options = "")
    {
        Solution = new Method(new TableauAlgorithm(), $"print=text {options}").Solve(model, Trail);
        Text = Solution.Transcript!;
        Pivots = [.. PivotLine().Matches(Text).Select(line => new Pivot(
            line.Groups[1].Value, line.Groups[2].Value, line.Groups[3].Value, line.Groups[line.Groups[5].Success ? 5 : 4].Value))];
        Tables = [.. Text.Split("\n\n").Where(paragraph => paragraph.StartsWith("basis", StringComparison.Ordinal))
            .Select(table => new Table(table))];
    }

    public Solution Solution { get; }

    public Trail Trail { get; } = new();

    public string Text { get; }

    public Pivot[] Pivots { get; }

    public Table[] Tables { get; }

    [GeneratedRegex(
        @"^Pivot \d+: (\S+) enters and (\S+) leaves(?:, at the ratio (\S+))?\. Then z = (.+?)(?: and w = (\S+))?\.$",
        RegexOptions.Multiline)]
    private static partial Regex PivotLine();

    /// <summary>A pivot, whose objective is w while there is one.</summary>
    public sealed record Pivot(string Enter, string Leave, string Ratio, string Objective);

    public sealed class Table(string text)
    {
        private readonly string[][] _lines = [.. text.Split('\n').Where(line => line.Contains('|'))
            .Select(line => line.Replace("|", "  ").Split("  ", StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries))];

        public string[] Basis => [.. _lines.Skip(1).Select(line => line[0]).Except(["z", "-z", "-w"])];

        public string this[string row, string column] =>
            _lines.First(line => line[0] == row)[Array.IndexOf(_lines[0], column)].Trim('[', ']');
    }
}
