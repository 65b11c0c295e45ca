namespace Lp.CuttingPlanes.Tests;

/// <summary>Seeded models whose integer columns have few enough values to enumerate. Most rows hold at a hidden point.</summary>
internal static class RandomIntegerModel
{
    private const double Infinity = double.PositiveInfinity;

    /// <summary>
    /// Binary, general and continuous columns, with rows of every kind, pairs that exclude each other, and switches for some continuous
    /// columns.
    /// </summary>
    public static Model Of(int seed, int mostIntegers = 9, int mostContinuous = 4)
    {
        var random = new Random(seed);
        var (integers, continuous) = (random.Next(2, mostIntegers + 1), random.Next(2) * random.Next(mostContinuous + 1));
        var count = integers + continuous;
        var (lower, upper, hidden) = (new double[count], new double[count], new double[count]);
        for (var j = 0; j < count; j++)
        {
            var isGeneral = j < 2 && random.Next(2) == 0;
            lower[j] = isGeneral || (j >= integers && random.Next(4) == 0) ? random.Next(-2, 2) : 0;
            upper[j] = lower[j] + (j >= integers ? random.Next(3, 30) : isGeneral ? random.Next(2, 5) : 1);
            hidden[j] = random.Next((int)lower[j], (int)upper[j] + 1);
        }

        var (rows, below, above) = (new SparseMatrixBuilder(), new List<double>(), new List<double>());
        var (unit, largest) = (random.Next(3) == 0 ? 0.25 : 1, random.Next(3) == 0 ? 3 : 20);
        for (var i = random.Next(1, 7); i > 0; i--)
        {
            var activity = 0.0;
            foreach (var j in Enumerable.Range(0, count).Where(_ => random.Next(3) > 0))
            {
                var entry = unit * random.Next(1, largest) * (random.Next(4) == 0 ? -1 : 1);
                rows.Add(j, entry);
                activity += entry * hidden[j];
            }

            activity += random.Next(15) == 0 ? random.Next(-9, 10) : 0;
            var kind = random.Next(8);
            double Room() => kind == 7 ? 0 : random.Next(6);
            End(kind < 4 ? -Infinity : activity - Room(), kind is 4 or 5 ? Infinity : activity + Room());
        }

        for (var pairs = random.Next(4) == 0 ? 2 * integers : 0; pairs > 0; pairs--)
        {
            var (a, b) = (random.Next(integers - 1), random.Next(integers - 1));
            rows.Add([Math.Min(a, b), Math.Max(a, b) + 1], [1, 1]);
            End(-Infinity, Math.Max(1, hidden[Math.Min(a, b)] + hidden[Math.Max(a, b) + 1]));
        }

        foreach (var j in Enumerable.Range(integers, continuous).Where(_ => random.Next(2) == 0))
        {
            rows.Add([random.Next(integers), j], [-upper[j], 1]);
            End(-Infinity, random.Next(2) * hidden[j]);
        }

        return new Model(rows.Build(count).Transpose())
        {
            Sense = (ObjectiveSense)random.Next(2),
            ObjectiveConstant = random.Next(2) * 2.5,
            Costs = [.. hidden.Select(_ => unit * random.Next(-6, 20))],
            ColumnLower = [.. lower],
            ColumnUpper = [.. upper],
            RowLower = [.. below],
            RowUpper = [.. above],
            ColumnKinds = [.. hidden.Select((_, j) => j < integers ? ColumnKind.Integer : ColumnKind.Continuous)],
        };

        void End(double least, double most)
        {
            rows.EndColumn();
            below.Add(least);
            above.Add(most);
        }
    }
}
