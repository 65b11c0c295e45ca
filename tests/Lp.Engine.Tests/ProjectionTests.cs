using Lp.Engine.Benders;

namespace Lp.Engine.Tests;

public sealed class ProjectionTests
{
    [Fact]
    public void The_projection_is_the_nearest_point_by_alternating_projections()
    {
        for (var seed = 0; seed < 50; seed++)
        {
            var random = new Random(seed);
            var size = random.Next(1, 10);
            double[] Draw(int most) => [.. Enumerable.Range(0, size).Select(_ => (double)random.Next(-most, most + 1))];
            var (start, spaces) = (Draw(20), Enumerable.Range(0, 15).Select(_ => new HalfSpace(Draw(3), random.Next(1, 9), [])).ToList());

            var projection = new Projection(start);
            while (spaces.Find(space => Dot(space.Normal, projection.Point) > space.Limit + 1e-10) is { } violated)
                Assert.True(projection.Add(violated));

            Assert.Equal(Hildreth(start, spaces), projection.Point, (a, b) => Math.Abs(a - b) < 1e-6);
        }
    }

    [Fact]
    public void Half_spaces_that_do_not_meet_are_reported()
    {
        var projection = new Projection([5, 5]);

        Assert.True(projection.Add(new HalfSpace([1, 1], 2, [])));
        Assert.False(projection.Add(new HalfSpace([-2, -2], -6, [])));
    }

    /// <summary>Coordinate ascent on the multipliers, which is slow but has nothing to get wrong.</summary>
    private static double[] Hildreth(double[] start, List<HalfSpace> spaces)
    {
        var (point, multipliers) = ((double[])start.Clone(), new double[spaces.Count]);
        for (var step = 0; step < 5000 * spaces.Count; step++)
        {
            var (k, (normal, limit, _)) = (step % spaces.Count, spaces[step % spaces.Count]);
            var change = Math.Max(-multipliers[k], (Dot(normal, point) - limit) / Math.Max(1, Dot(normal, normal)));
            multipliers[k] += change;
            for (var j = 0; j < point.Length; j++)
                point[j] -= change * normal[j];
        }

        return point;
    }

    private static double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var j = 0; j < a.Length; j++)
            sum += a[j] * b[j];
        return sum;
    }
}
