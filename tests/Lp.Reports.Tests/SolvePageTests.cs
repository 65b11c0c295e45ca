using Lp.Formats;
using Lp.Reports.Solves;
using Lp.Testing;

namespace Lp.Reports.Tests;

public sealed class SolvePageTests
{
    [Fact]
    public async Task The_path_runs_along_the_corners_to_the_optimum()
    {
        var journal = await Journal.OfAsync(Journal.Lp("Maximize\n 3 x + 5 y\nSubject To\n x <= 4\n 2 y <= 12\n 3 x + 2 y <= 18\nEnd\n"));

        var corners = new PlaneView(journal.Plane!, journal.Path).Vertices.Select(Rounded).Order().ToArray();

        Assert.Equal<(double, double)>([(0, 0), (0, 6), (2, 6), (4, 0), (4, 3)], corners);
        Assert.All(journal.Path, point => Assert.Contains(Rounded(point), corners));
        Assert.Equal((2.0, 6.0), Rounded(journal.Path[^1]));
        Assert.Contains("Checked on the original model", Journal.Page(journal).Value);
    }

    [Theory]
    [InlineData("x - y <= 1", "The region is unbounded")]
    [InlineData("x - y = 1\nBounds\n x free\n y free", "The region is unbounded")]
    [InlineData("x + y <= 1\n x + 2 y >= 4", "The region is empty")]
    [InlineData("x + 3 y = 1", "The region is a segment")]
    [InlineData("x + 3 y = 1\n 7 x - y = 0.1", "The region is a single point")]
    [InlineData("x <= 1\n y <= 1\n x + y <= 2", "The region has 4 corners")]
    public async Task Each_kind_of_region_is_told_apart(string rows, string expected) =>
        Assert.Contains(expected, Journal.Page(await Journal.OfAsync(Journal.Lp($"Maximize\n x + y\nSubject To\n {rows}\nEnd\n"))).Value);

    [Fact]
    public async Task Of_many_rows_only_those_that_shape_the_region_are_kept()
    {
        var rows = string.Concat(Enumerable.Range(1, 500).Select(k => $" r{k}: x + y <= {k}\n"));

        var plane = (await Journal.OfAsync(Journal.Lp($"Maximize\n x + 2 y\nSubject To\n{rows}End\n"))).Plane!;

        Assert.Equal("r1", Assert.Single(plane.Rows));
        Assert.True(plane.IsExact);
    }

    [Fact]
    public async Task Scenarios_are_sketched_as_their_equivalent_would_be()
    {
        var problem = ProblemFile.Read(new ProblemFiles(Path.Combine(SharedData.RepositoryRoot, "examples", "bakery.cor")));

        var journal = await Journal.OfAsync(problem, SolveMethod.Benders);

        var whole = (await Journal.OfAsync(new Problem(problem.Equivalent!.Build().Model))).Matrix!;
        Assert.Equal(whole.Cells, journal.Matrix!.Cells);
        Assert.Equal(
            ["Summary", "Bounds", "Gap", "Matrix", "Slowest blocks", "Workers"],
            Journal.Page(journal).Descendants("h2").Select(heading => heading.Value).Take(6));
    }

    private static (double, double) Rounded((double X, double Y) point) => (Math.Round(point.X, 9), Math.Round(point.Y, 9));
}
