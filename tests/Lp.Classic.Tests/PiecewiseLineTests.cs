using System.Numerics;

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
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5_000)]
    [InlineData(10_000)]
    public void Steps_that_fall_and_then_rise_take_linear_time(int turn)
    {
        var (line, comparisons) = (new PiecewiseLine<Counted>(), new int[1]);
        for (var index = 0; index < 10_000; index++)
            line.Add(new(Math.Abs(index - turn), comparisons), new(1, comparisons), index);

        line.Minimum(new(-5_000, comparisons));

        Assert.Equal(4_999, line.Passed.Length);
        Assert.InRange(comparisons[0], 10_000, 100_000);
    }

    private readonly record struct Counted(int Value, int[] Comparisons)
        : IComparable<Counted>, IAdditionOperators<Counted, Counted, Counted>
    {
        public static Counted operator +(Counted left, Counted right) => left with { Value = left.Value + right.Value };

        public int CompareTo(Counted other)
        {
            Comparisons[0]++;
            return Value.CompareTo(other.Value);
        }
    }
}
