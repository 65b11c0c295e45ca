using System.Text.Json;

namespace Lp.Cli.Tests;

public sealed class FitTests
{
    [Fact]
    public async Task An_outlier_leaves_the_plane_alone_and_what_is_not_used_is_named()
    {
        using var files = new Files();
        var rows = Enumerable.Range(1, 12).Select(k => $"n{k};{k};{k * k % 7};{2 * k};{(3 * k) - (k * k % 7) + (k == 5 ? 40 : 0)},5\r\n");
        var (data, page) = (files.Write("d.csv", $"Trial\r\nname;a;b;twice;y\r\n{string.Concat(rows)}"), files.PathOf("fit.html"));

        var outcome = await Child.LpfAsync("fit", data, "--target", "y", "--report", page);

        Assert.Matches(@"(?s)optimal\s+objective +40\s.*algorithm +l1", outcome.Exited(0).Output);
        Assert.Matches(@"12 points:\s+intercept +0.5\s+a +3\s+b +-1\s+twice +0\s", outcome.Output);
        Assert.Matches("(?s)column 'name' is left out.*already give 'twice'", outcome.Errors);
        Assert.Contains("Largest residuals", File.ReadAllText(page));
    }

    [Fact]
    public async Task A_polynomial_comes_in_plain_powers()
    {
        var fit = await FitAsync(x => 7 - (2 * x) + (x * x * x), 1, "--columns", "x", "--degree", "3", "--option", "variant=primal-dual");

        Assert.Equal(0, fit.GetProperty("objective").GetDouble(), 1e-9);
        Assert.Equal([("intercept", 7), ("x", -2), ("x^2", 0), ("x^3", 1)], Coefficients(fit));
    }

    [Fact]
    public async Task A_polynomial_far_from_zero_keeps_its_center()
    {
        var fit = await FitAsync(x => (long)Math.Pow(x - 20_010, 5) + (x == 20_007 ? 9 : 0), 20_000, "--columns", "x", "--degree", "5");

        Assert.Equal(9, fit.GetProperty("objective").GetDouble(), 1e-6);
        Assert.Equal(("(x - 20010)^5", 1), Coefficients(fit)[^1]);
    }

    [Fact]
    public async Task Without_an_intercept_the_line_passes_through_the_origin()
    {
        // The slopes 1 + 15 / x have the weights x, of which those up to x = 15 are the first to pass half of 231.
        var fit = await FitAsync(x => x + 15, 1, "--columns", "x", "--no-intercept");

        Assert.Equal([("x", 2)], Coefficients(fit));
    }

    [Fact]
    public async Task A_missing_value_is_bad_input()
    {
        using var files = new Files();

        var outcome = await Child.LpfAsync("fit", files.Write("d.csv", "x,y\n1,2\n,3\n"), "--target", "y");

        Assert.Contains("d.csv:3: column 'x' has no value", outcome.Exited(2).Errors);
        Assert.Empty(outcome.Output);
    }

    private static async Task<JsonElement> FitAsync(Func<long, long> y, int first, params string[] flags)
    {
        using var files = new Files();
        var rows = Enumerable.Range(first, 21).Select(x => FormattableString.Invariant($"{x},{x % 3},{y(x)}\n"));
        var data = files.Write("d.csv", $"x,other,y\n{string.Concat(rows)}");
        return Assert.Single((await Child.LpfAsync(["fit", data, "--target", "y", "--json", .. flags])).Exited(0).Json).Pinned("fit");
    }

    private static (string?, double)[] Coefficients(JsonElement fit) =>
    [
        .. fit.GetProperty("coefficients").EnumerateArray()
            .Select(term => (term.GetProperty("name").GetString(), Math.Round(term.GetProperty("value").GetDouble(), 7))),
    ];
}
