namespace Lp.Classic.Tests;

public sealed class PiecewiseLineTests
{
    [Fact]
    public void Selection_finds_what_a_walk_along_the_sorted_breakpoints_does()
    {
        var line = new PiecewiseLine<double>();
        for (var seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            line.Clear();
            for (var index = random.Next(40); index > 0; index--)
                line.Add(random.Next(10), random.Next(4), index);
            Breakpoint<double>[] sorted = [.. line.All.ToArray().OrderBy(point => (point.Step, point.Index))];
            double start = -random.Next(1, 40), slope = start;
            Breakpoint<double>[] passed = [.. sorted.TakeWhile(point => (slope += point.Rise) < 0)];

            Assert.Equal(passed.Length < sorted.Length ? sorted[passed.Length] : null, line.Minimum(start));
            Assert.Equal(passed, line.Passed.ToArray().OrderBy(point => (point.Step, point.Index)));
            Assert.Equal(start + passed.Sum(point => point.Rise), line.SlopeBefore);
        }
    }
}
