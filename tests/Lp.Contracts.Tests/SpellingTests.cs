namespace Lp.Contracts.Tests;

public sealed class SpellingTests
{
    private static readonly string[] Known = ["dual", "primal-dual", "primal", "dantzig-wolfe", "--time", "--time-limit", "x", "l1"];

    [Theory]
    [InlineData("dul", "dual"), InlineData("daul", "dual"), InlineData("duall", "dual"), InlineData("DUAL", "dual")]
    [InlineData("primal_dual", "primal-dual"), InlineData("prim", "primal"), InlineData("dantzig", "dantzig-wolfe")]
    [InlineData("-time", "--time"), InlineData("--timelimit", "--time-limit"), InlineData("L2", "l1")]
    [InlineData("barrier", null), InlineData("y", null), InlineData("", null), InlineData("--", null)]
    public void The_nearest_name_is_suggested_only_if_it_is_near(string word, string? expected) =>
        Assert.Equal(expected, Spelling.Nearest(word, Known));

    [Fact]
    public void A_huge_word_gets_no_suggestion() => Assert.Equal("", Spelling.Hint(new string('a', 100_000), [new string('a', 100_001)]));
}
