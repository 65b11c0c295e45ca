using System.Globalization;
using Lp.Testing;

namespace Lp.Cli.Tests;

/// <summary>Files from other solvers' test suites get the answers in their table.</summary>
public sealed class FormatSetTests
{
    /// <summary>The answers, from the table's notes, of the special files under the reading that their warning names.</summary>
    private static readonly Dictionary<string, string> OfSpecialFiles = new()
    {
        ["cuopt/good-mps-1-comments.mps"] = "0",
        ["highs/qjh.lp"] = "-5.25",
        ["highs/qjh_quadobj.mps"] = "-5.25",
        ["highs/semi-continuous.lp"] = "8.223333333",
        ["highs/semi-continuous.mps"] = "8.133333333",
        ["made/negative_up.mps"] = "-7",
        ["moi/duplicate_coefficient.mps"] = "0.5",
        ["moi/stacked_data.mps"] = "11.5",
        ["qpsreader/milp.mps"] = "unbounded",
    };

    [Fact]
    public Task Every_model_gets_its_status_and_objective() => AssertAnswersAsync(
        row => row["status"] switch
        {
            "optimal" => row["objective"],
            "infeasible" or "unbounded" => row["status"],
            _ => OfSpecialFiles.GetValueOrDefault(row["file"], ""),
        },
        "--gap=1e-7");

    [Fact]
    public Task Every_integer_model_gets_its_relaxation() => AssertAnswersAsync(row => row["lp_relaxation"], "--relax");

    private static async Task AssertAnswersAsync(Func<IReadOnlyDictionary<string, string>, string> answerOf, string flag)
    {
        var rows = SharedData.Expected("formats").Where(row => answerOf(row).Length > 0).ToList();
        var paths = rows.Select(row => SharedData.Require("formats", row["file"]));

        var summaries = (await Child.LpfAsync(["solve", "--json", "--threads=1", flag, .. paths])).Json;

        Assert.Equal(rows.Count, summaries.Length);
        Assert.All(rows.Zip(summaries), pair =>
        {
            var isNumber = double.TryParse(answerOf(pair.First), CultureInfo.InvariantCulture, out var objective);
            Assert.Equal(isNumber ? "optimal" : answerOf(pair.First), pair.Second.GetProperty("status").GetString());
            if (isNumber)
                Assert.Equal(objective, pair.Second.GetProperty("objective").GetDouble(), 1e-6 * Math.Max(1, Math.Abs(objective)));
        });
    }
}
