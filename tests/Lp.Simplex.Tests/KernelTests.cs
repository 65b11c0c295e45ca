using System.Runtime.Intrinsics;

namespace Lp.Simplex.Tests;

/// <summary>Each unchecked or vectorised loop against the plain one. Whole numbers make the comparisons exact.</summary>
public sealed class KernelTests
{
    private const int Size = 150;
    private const int Start = 2;

    public static TheoryData<int> Lengths { get; } = [0, 1, 3, 4, 9, 64, 131];

    [Theory]
    [MemberData(nameof(Lengths))]
    public void Sparse_kernels_match_plain_loops(int length)
    {
        var random = new Random(length);
        int[] indices = [.. Enumerable.Range(0, Size).OrderBy(_ => random.Next())];
        var (values, dense, end) = (Numbers(random, Size), Numbers(random, Size), Start + length);
        var expected = dense.ToArray();
        var expectedMarks = new ulong[3];
        for (var k = Start; k < end; k++)
        {
            expected[indices[k]] += 3 * values[k];
            expectedMarks[indices[k] / 64] |= 1UL << (indices[k] % 64);
        }

        var (added, marked, listed) = (dense.ToArray(), dense.ToArray(), dense.ToArray());
        var (pairs, markedPairs) = (Pairs(dense), Pairs(dense));
        var (marks, pairMarks, touched) = (new ulong[3], new ulong[3], new int[Size]);
        SparseKernels.AddScaled(indices, values, Start, end, 3, added);
        SparseKernels.AddScaledAndMark(indices, values, Start, end, 3, marked, marks);
        SparseKernels.AddScaled(indices, values, Start, end, Vector128.Create(3.0, 6), pairs);
        SparseKernels.AddScaledAndMark(indices, values, Start, end, Vector128.Create(3.0, 6), markedPairs, pairMarks);
        var count = SparseKernels.AddScaledAndList(indices, values, Start, end, 3, listed, touched, 0);

        var product = Enumerable.Range(Start, length).Sum(k => values[k] * dense[indices[k]]);
        Assert.Equal(product, SparseKernels.Dot(indices, values, Start, end, dense));
        Assert.All([added, marked, listed], actual => Assert.Equal(expected, actual));
        Assert.All([pairs, markedPairs], actual => Assert.Equal(Pairs(expected), actual));
        Assert.All([marks, pairMarks], actual => Assert.Equal(expectedMarks, actual));
        Assert.Equal(indices[Start..end].Where(i => dense[i] == 0), touched[..count]);
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void Dense_kernels_match_plain_loops(int length)
    {
        var random = new Random(length);
        var (source, target) = (Numbers(random, length), Numbers(random, length));
        double[] expected = [.. target.Zip(source, (t, s) => t - (2 * s))];

        var byEights = target.ToArray();
        DenseKernels.AddScaled(source, -2, target);
        var done = DenseKernels.AddScaledByEights(source, -2, byEights);

        Assert.Equal(expected[..(length / 8 * 8)], byEights[..done]);
        Assert.Equal(expected, target);
        Assert.Equal(source.Sum(value => value * value), DenseKernels.SquaredNorm(source));
        Assert.Equal(expected.Select(Math.Abs).DefaultIfEmpty().Max(), DenseKernels.MaxAbs(expected));
    }

    [Theory]
    [MemberData(nameof(Lengths))]
    public void Packing_keeps_the_nonzeros_in_order_and_clears_the_vector(int length)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var dense = Array.ConvertAll(Numbers(new Random(seed), length), value => value > 0 ? value : value * 1e-16);
            var expected = dense.Index().Where(entry => entry.Item > 0).ToList();
            var (indices, values) = (new int[length], new double[length]);

            var count = Compression.Pack(dense, indices, values);

            Assert.Equal(expected, indices.Zip(values).Take(count));
            Assert.DoesNotContain(dense, value => value != 0);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(64)]
    [InlineData(1000)]
    public void The_merit_queue_finds_what_a_scan_finds(int count)
    {
        var (random, queue, violations) = (new Random(count), new MeritQueue(), new double[count]);
        queue.Reset(count);
        for (var step = 0; step < 3000; step++)
        {
            var candidate = random.Next(2) == 0 ? random.Next(count) : Math.Max(0, queue.Best());
            queue.Set(candidate, violations[candidate] = random.Next(-500, 500), tolerance: 0.5, weight: 2);
            Assert.Equal(violations.Max() > 0 ? Array.IndexOf(violations, violations.Max()) : -1, queue.Best());
        }
    }

    private static double[] Numbers(Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(-3, 4))];

    private static Vector128<double>[] Pairs(double[] values) => [.. values.Select(value => Vector128.Create(value, 2 * value))];
}
