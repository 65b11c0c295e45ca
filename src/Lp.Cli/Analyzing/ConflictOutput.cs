using System.Text.Json.Nodes;
using Lp.Formats;

namespace Lp.Cli;

/// <summary>A conflict as tables for people, and as one line of JSON.</summary>
internal static class ConflictOutput
{
    public static void WriteText(TextWriter writer, SolveSummary summary, ConflictResult conflict)
    {
        var name = Terminal.Printable(summary.ModelName);
        if (conflict.Members.IsEmpty)
        {
            writer.WriteLine($"{name}: feasible, so it has no conflict");
            return;
        }

        var rows = conflict.Members.Count(member => member.Bound.IsRow);
        writer.WriteLine($"{name}: infeasible");
        writer.WriteLine();
        writer.WriteLine($"{Count(rows, "row bound")} and {Count(conflict.Members.Length - rows, "column bound")} are in conflict. "
            + (conflict.IsIrreducible ? "Without any one of them, the rest can hold." : "Those marked ? were not shown to be needed."));
        WriteTable(writer, "multiplier", conflict.Members.Select(m => (m.Bound, $"{m.Multiplier:G6}{(m.IsNeeded ? "" : " ?")}")));
        if (conflict.LeastChange is not { } change)
            return;

        writer.WriteLine();
        if (change.Moves.IsEmpty)
        {
            writer.WriteLine("The least total change of bounds that makes the model feasible is below the solver's tolerances.");
            return;
        }

        writer.WriteLine($"The least total change of bounds that makes the model feasible is {change.Total:G10}.");
        WriteTable(writer, "moves to", change.Moves.Select(move => (move.Bound, $"{move.To + 0.0:G12}")));
    }

    public static string ToJson(SolveSummary summary, ConflictResult conflict)
    {
        var json = JsonLine.Node(summary);
        json["conflict"] = new JsonArray([.. conflict.Members.Select(Node)]);
        json["irreducible"] = conflict.Members.IsEmpty ? null : conflict.IsIrreducible;
        json["totalChange"] = conflict.Members.IsEmpty ? 0 : conflict.LeastChange?.Total;
        json["changes"] = conflict is { LeastChange: null, Members.IsEmpty: false }
            ? null
            : new JsonArray([.. (conflict.LeastChange?.Moves ?? []).Select(Node)]);
        return json.ToJsonString();
    }

    private static JsonObject Node(ConflictMember member)
    {
        var node = Node(member.Bound);
        (node["multiplier"], node["needed"]) = (member.Multiplier, member.IsNeeded);
        return node;
    }

    private static JsonObject Node(BoundMove move)
    {
        var node = Node(move.Bound);
        node["to"] = move.To + 0.0;
        return node;
    }

    private static JsonObject Node(ConflictBound bound) =>
        new() { ["kind"] = KindOf(bound), ["name"] = bound.Name, ["side"] = SideOf(bound), ["bound"] = bound.Value + 0.0 };

    private static void WriteTable(TextWriter writer, string heading, IEnumerable<(ConflictBound Bound, string Last)> entries)
    {
        List<string[]> lines = [["kind", "name", "side", "bound", heading]];
        foreach (var (bound, last) in entries)
            lines.Add([KindOf(bound), bound.Name, SideOf(bound), $"{bound.Value + 0.0:G12}", last]);
        TextTable.Write(writer, lines, holdsWords: column => column < 3, indent: "  ");
    }

    private static string KindOf(ConflictBound bound) => bound.IsRow ? "row" : "column";

    private static string SideOf(ConflictBound bound) => bound.IsUpper ? "upper" : "lower";

    private static string Count(int count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
