using System.Text.Json.Nodes;

namespace Lp.Classic.Tests;

/// <summary>The worked examples of the sources, pivot by pivot and in exact fractions.</summary>
public sealed class TableauWorkedTests
{
    [Theory]
    [InlineData("tableau_simplex", 2, "")]
    [InlineData("two_phase", 4, "start=two-phase")]
    [InlineData("big_m", 2, "start=big-m")]
    [InlineData("cycling", 6, "")]
    [InlineData("dual_simplex", 5, "variant=dual")]
    [InlineData("dual_start_by_artificial_row", 2, "start=artificial-constraint")]
    public void Follows_the_worked_examples(string section, int count, string options)
    {
        // The examples count the artificial constraint as the third row.
        var worked = JsonNode.Parse(File.ReadAllText(SharedData.Require("textbook", "worked.json")))![section]!;
        var added = section == "dual_start_by_artificial_row" ? "slack_M" : "slack_c3";
        var examples = JsonNode.Parse(worked.ToJsonString().Replace("slack_c3", added))!.AsArray();

        Assert.Equal(count, examples.Count);
        foreach (var example in examples)
        {
            var model = Method.Textbook($"{example!["model"]}");
            var rule = $"{example["rule"]}" is "bland" or "lexicographic" ? $"{example["rule"]}" : "dantzig";
            var order = Names(example["lex_columns"]) is ["slack_c3", ..] ? "lexicographic-order=reversed" : "";
            var printout = new TableauPrintout(model, $"{options} rule={rule} {order}");

            HasThePivots(example, model, printout);
            HasTheTableaux(example, printout);
            HasTheAnswer(example, printout);
        }
    }

    private static void HasThePivots(JsonNode example, Model model, TableauPrintout printout)
    {
        JsonNode[] Listed(string key) => example[key] switch { JsonArray all => [.. all.OfType<JsonNode>()], { } one => [one], _ => [] };
        JsonNode[] pivots = [.. Listed("pivots"), .. Listed("phase1_pivots"), .. Listed("phase2_pivots"), .. Listed("cleanup_pivot")];

        Assert.Equal(
            pivots.Select(pivot => new TableauPrintout.Pivot(
                $"{pivot["enter"]}", $"{pivot["leave"]}", $"{pivot["ratio"]}", Amount(pivot["objective"] ?? example["objective"]!))),
            printout.Pivots);
        Assert.Equal(pivots.Length, printout.Solution.Iterations);
        if (example["phase1_pivots"] is JsonArray first)
            Assert.Equal(pivots.Select((_, k) => k < first.Count ? 1 : 2), printout.Trail.Pivots.Select(pivot => pivot.Phase));

        foreach (var (k, pivot) in pivots.Index().Where(pivot => pivot.Item["x_after"] is not null))
        {
            var point = pivot["x_after"]!.AsObject().Select(entry => WorkedExamples.Number($"{entry.Value}"));
            Assert.Equal(point, printout.Trail.Points[k + 1]);
            foreach (var (i, (row, dual)) in pivot["duals_after"]!.AsObject().Index())
            {
                var sign = double.IsFinite(model.RowLower[i]) ? 1 : -1;
                var printed = WorkedExamples.Number(printout.Tables[k + 1]["-z", $"slack_{row}"]);
                Assert.Equal(WorkedExamples.Number($"{dual}"), sign * printed, 12);
            }
        }
    }

    private static void HasTheTableaux(JsonNode example, TableauPrintout printout)
    {
        if (example["start_basis"] is { } start)
            Assert.Equal(Names(start), printout.Tables[0].Basis);
        if (example["final_basis"] is { } final)
            Assert.Equal(Names(final), printout.Tables[^1].Basis);
        if (example["phase1_start_objective"] is { } sum)
            Assert.Equal($"-{sum}", printout.Tables[0]["-w", "value"]);
        if (example["start_objective"] is { } objective)
            Assert.Contains($"z = {Amount(objective)}.", printout.Text);
        foreach (var left in example["artificials_basic_at_zero"]?.AsArray() ?? [])
            Assert.Contains($"The row of {left!["artificial"]} is redundant.", printout.Text);
        foreach (var (basic, value) in example["basic_values"]?.AsObject() ?? [])
            Assert.Equal(Amount(value!), printout.Tables[2][basic, "value"]);
        if (example["dual_of_added_row"] is { } price)
            Assert.Contains($"price {price}, and no value is negative from M = {example["feasible_for_M_at_least"]}.", printout.Text);
    }

    private static void HasTheAnswer(JsonNode example, TableauPrintout printout)
    {
        if (example["cycle_length"] is { } length)
        {
            Assert.Equal(SolveStatus.Failed, printout.Solution.Status);
            Assert.Contains($"the last {length} pivots", printout.Solution.Message);
            Assert.Contains("rule=lexicographic", printout.Solution.Message);
            return;
        }

        Assert.Equal($"{example["status"]}", printout.Solution.Status.ToString(), ignoreCase: true);
        if (example["objective"] is { } objective)
            Assert.Contains($"optimal, with z = {objective}.", printout.Text);
        foreach (var (key, title) in new[] { ("x", "Point"), ("point", "Point"), ("ray", "Ray"), ("farkas", "Farkas multipliers") })
        {
            if (example[key] is JsonObject vector)
                Assert.Contains($"{title}: {string.Join(", ", vector.Select(entry => $"{entry.Key} = {entry.Value}"))}.", printout.Text);
        }
    }

    private static string[] Names(JsonNode? list) => [.. (list?.AsArray() ?? []).Select(name => $"{name}")];

    private static string Amount(JsonNode amount) => amount is JsonObject ? Amount($"{amount["const"]}", $"{amount["M"]}") : $"{amount}";

    private static string Amount(string constant, string m) =>
        m == "0" ? constant : constant == "0" ? $"{m} M" : $"{constant} + {m} M".Replace("+ -", "- ");
}
