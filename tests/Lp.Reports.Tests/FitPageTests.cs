using System.Xml.Linq;
using Lp.Formats;
using Lp.Formats.Csv;
using Lp.Reports.Fits;

namespace Lp.Reports.Tests;

public sealed class FitPageTests
{
    [Theory]
    [InlineData(1, true)]
    [InlineData(20, false)]
    [InlineData(50_000, true)]
    public void The_page_is_small_keeps_names_as_text_and_leads_to_the_outlier(int count, bool hasCurve)
    {
        double[] x = [.. Enumerable.Range(0, count).Select(k => (double)k)], fitted = [.. x.Select(at => 2 * at)], y = [.. fitted];
        y[count / 3] += 7;
        var data = new Observations(new("<script>y", y), [new("x & \"z\"", x)], [.. Enumerable.Range(2, count)]);
        var solution = new Solution { Status = SolveStatus.Optimal, Objective = 7 };
        var result = new SolveResult { Solution = solution, Method = SolveMethod.Direct, Algorithm = "l1" };
        var summary = new SolveSummary("d.csv", result, null);

        var html = FitPage.Of(summary, data, [("<b>", "2")], fitted, hasCurve ? at => 2 * at : null).ToString();

        Assert.DoesNotMatch(@"NaN|Infinity|<script|<b>|url\(|\s(src|href)=", html);
        Assert.InRange(html.Length, 1, 150_000);
        var page = XElement.Parse(html["<!DOCTYPE html>".Length..]);
        Assert.Contains(hasCurve ? "x & \"z\"" : "fitted <script>y", page.Descendants("figure").First().Value);
        var worst = page.Descendants("tbody").Last().Descendants("td").Select(cell => cell.Value).ToList();
        Assert.Equal(($"{(count / 3) + 2}", "7"), (worst[0], worst[3]));
    }

    [Fact]
    public void A_residual_that_is_only_rounding_is_shown_as_zero()
    {
        var data = new Observations(new("y", [0.3]), [new("x", [1])], [2]);
        var solution = new Solution { Status = SolveStatus.Optimal, Objective = 0 };
        var result = new SolveResult { Solution = solution, Method = SolveMethod.Direct, Algorithm = "l1" };

        var html = FitPage.Of(new SolveSummary("d.csv", result, null), data, [], [0.1 + 0.2], null).ToString();

        Assert.Contains("<td>2</td><td>0.3</td><td>0.3</td><td>0</td>", html);
    }

    [Fact]
    public void A_long_name_is_not_cut_within_a_character() => Assert.Equal("ab…", Pages.Figures.Short("ab\U0001D465cd", 4));
}
