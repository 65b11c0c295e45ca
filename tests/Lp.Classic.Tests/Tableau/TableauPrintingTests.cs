using Lp.Common;

namespace Lp.Classic.Tests;

public sealed class TableauPrintingTests
{
    private static readonly Model Small = Method.Parse("Maximize\n gain: x\nSubject To\n a: 2 x <= 3\nEnd");

    [Fact]
    public void Nothing_is_written_unless_asked_for() => Assert.Null(new Method(new TableauAlgorithm()).Solve(Small).Transcript);

    [Fact]
    public void Text_shows_each_tableau_with_its_pivot() => Assert.Equal("""
        Phase 2: the primal simplex method.

        basis   |   x  slack_a | value
        --------+--------------+------
        slack_a | [2]        1 |     3
        --------+--------------+------
        z       |  -1        0 |     0

        Pivot 1: x enters and slack_a leaves, at the ratio 3/2. Then z = 3/2.

        basis | x  slack_a | value
        ------+------------+------
        x     | 1      1/2 |   3/2
        ------+------------+------
        z     | 0      1/2 |   3/2

        The tableau is optimal, with z = 3/2.

        Point: x = 3/2.

        Duals: a = 1/2.
        """, Print(Small, "text").TrimEnd());

    [Fact]
    public void Markdown_has_tables() => Assert.Contains("""
        | basis | x | slack\_a | value |
        | --- | ---: | ---: | ---: |
        | slack\_a | **2** | 1 | 3 |
        | z | -1 | 0 | 0 |
        """, Print(Small, "markdown"));

    [Fact]
    public void Latex_has_tables_and_fractions() => Assert.Contains("""
        \begin{tabular}{l|rr|r}
        basis & \texttt{x} & \texttt{slack\_a} & value \\ \hline
        \texttt{x} & $1$ & $\frac{1}{2}$ & $\frac{3}{2}$ \\ \hline
        \texttt{z} & $0$ & $\frac{1}{2}$ & $\frac{3}{2}$ \\
        \end{tabular}
        """, Print(Small, "latex"));

    [Theory]
    [InlineData("text", "a\nb{0}\u202E", "a?b{0}?")]
    [InlineData("markdown", "<b>|*a*[l](u)$`\\\n", @"\<b\>\|\*a\*\[l\]\(u\)\$\`\\?")]
    [InlineData("latex", @"\it{a}%$&#_^~--", @"\texttt{\symbol{92}it\symbol{123}a\symbol{125}\%\$\&\#\_\symbol{94}\symbol{126}{-}{-}}")]
    public void Names_stay_text(string style, string name, string written)
    {
        var transcript = Print(Small with { ColumnNames = [name], RowNames = [name] }, style);

        Assert.Contains($"Pivot 1: {written} enters", transcript);
        Assert.Contains($"Duals: {written} = ", transcript);
        Assert.DoesNotContain(name, transcript, StringComparison.Ordinal);
    }

    [Fact]
    public void Substitutions_are_explained()
    {
        var model = Method.Parse(
            "Minimize\n z: a - b + c + d\nSubject To\n r: c >= -1\nBounds\n a >= 2\n -inf <= b <= 3\n c free\n d = 0.5\nEnd");

        Assert.StartsWith("Put a = 2 + a'.\n\nPut b = 3 - b'.\n\nPut c = c+ - c-.\n\nPut d = 1/2.\n\n", Print(model, "text"));
    }

    [Fact]
    public void A_long_transcript_is_cut_between_tables_and_the_solve_goes_on()
    {
        var model = Small with { ColumnNames = [new string('x', 300_000)] };

        var solution = new Method(new TableauAlgorithm(), "print=latex").Solve(model);

        Assert.Equal(1.5, solution.Objective);
        Assert.EndsWith("\n\nThe transcript is cut here, because it would be too long.\n", solution.Transcript);
        Assert.Equal(2, solution.Transcript!.Split(@"\begin{tabular}").Length);
        Assert.Equal(2, solution.Transcript.Split(@"\end{tabular}").Length);
    }

    [Fact]
    public void A_session_refuses_to_print()
    {
        var options = new Dictionary<string, string> { ["print"] = "text" };
        using var session = new RestartingSession(new TableauAlgorithm(), Small, options, isWarm: false);

        Assert.Contains("--method direct", Assert.Throws<InputException>(() => session.Solve(default)).Message);
    }

    private static string Print(Model model, string style) => new Method(new TableauAlgorithm(), $"print={style}").Solve(model).Transcript!;
}
