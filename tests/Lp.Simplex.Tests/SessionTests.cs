using Lp.Testing;

namespace Lp.Simplex.Tests;

public sealed class SessionTests
{
    [Theory]
    [InlineData(SimplexMethod.Dual)]
    [InlineData(SimplexMethod.Primal)]
    public void Any_changes_end_in_a_proof_for_the_changed_model(SimplexMethod method) => RandomModelTests.ForEachSeed(random =>
    {
        var mirror = new DenseModel(random, maxSize: 9);
        using var session = new SimplexSession(mirror.ToModel(), new SimplexSettings { Method = method });
        for (var round = 0; round < 12; round++)
        {
            for (var changes = random.Next(3); changes > 0; changes--)
                Change(session, mirror, random);
            if (random.Next(6) == 0)
                session.Solve(new() { IterationLimit = random.Next(3) });
            var model = mirror.ToModel();
            Proof.Holds(model, Stages.Snapshot(model, session, session.Solve(default)));
        }
    });

    [Theory]
    [InlineData(SimplexMethod.Dual)]
    [InlineData(SimplexMethod.Primal)]
    public void A_restored_optimal_basis_needs_no_pivots(SimplexMethod method)
    {
        var model = Models.Transport(20);
        var solved = SimplexSolver.Solve(model);
        using var session = new SimplexSession(model, new SimplexSettings { Method = method });

        session.RestoreBasis(solved.Basis!);

        Assert.Equal(SolveStatus.Optimal, session.Solve(default));
        Assert.Equal(0, session.Iterations);
        Assert.Equal(solved.Objective!.Value, session.Objective, 1e-7);
    }

    [Theory]
    [InlineData(SimplexMethod.Dual)]
    [InlineData(SimplexMethod.Primal)]
    public void Warm_re_solves_pivot_without_allocating(SimplexMethod method)
    {
        var model = Models.Transport(30);
        using var session = new SimplexSession(model, new SimplexSettings { Method = method });
        long Cycle()
        {
            var pivots = 0L;
            for (var k = 0; k < 900; k++)
            {
                if (k % 2 == 0)
                    session.SetCosts([k], [session.Values[k] > 0 ? model.Costs[k] + 50 : 1]);
                else
                    session.SetRowBounds([30 + (k % 30)], [10 + ((k + pivots) % 10)], [model.RowUpper[30]]);
                session.Solve(default);
                pivots += session.Iterations;
            }

            return pivots;
        }

        session.Solve(default);
        for (var warmUp = 0; warmUp < 5; warmUp++)
            Cycle();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var counted = Cycle();

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.InRange(counted, 100, 3000);
    }

    [Fact]
    public void A_refused_change_leaves_the_session_as_it_was()
    {
        using var session = new SimplexSession(Models.Parse("min\n x + 2 y\nst\n x + y >= 3\nend"));

        Assert.ThrowsAny<ArgumentException>(() => session.SetCosts([0, 2], [9, 9]));
        Assert.ThrowsAny<ArgumentException>(() => session.SetCosts([0, 1], [9, double.NaN]));
        Assert.ThrowsAny<ArgumentException>(() => session.SetRowBounds([0], [double.PositiveInfinity], [double.PositiveInfinity]));
        Assert.ThrowsAny<ArgumentException>(() => session.AddColumns(DenseModel.Matrix(2, [[1.0, 1]]), [0], [0], [1]));
        Assert.ThrowsAny<ArgumentException>(() => session.RemoveRows([1]));

        Assert.Equal(SolveStatus.Optimal, session.Solve(default));
        Assert.Equal(3, session.Objective, 1e-12);
    }

    private static void Change(SimplexSession session, DenseModel mirror, Random random)
    {
        var (i, j) = (random.Next(mirror.Rows.Count), random.Next(mirror.Columns.Count));
        var (hasRows, column) = (mirror.Rows.Count > 0, mirror.Columns.ElementAtOrDefault(j));
        switch (random.Next(9))
        {
            case 0 when column is not null:
                session.SetCosts([j], [column.Cost = random.Next(-5, 6)]);
                break;
            case 1 when column is not null:
                column.Bounds = random.Next(20) == 0 ? (1, 0) : mirror.BoundsAround(column.Hidden);
                session.SetColumnBounds([j], [column.Bounds.Lower], [column.Bounds.Upper]);
                break;
            case 2 when hasRows:
                mirror.Rows[i] = mirror.NewRowBounds(i);
                session.SetRowBounds([i], [mirror.Rows[i].Lower], [mirror.Rows[i].Upper]);
                break;
            case 3 when hasRows && column is not null:
                session.SetEntries([i], [j], [column.Entries[i] = mirror.NewEntry()]);
                break;
            case 4:
                mirror.Columns.Add(column = mirror.NewColumn());
                var entries = DenseModel.Matrix(mirror.Rows.Count, [column.Entries]);
                session.AddColumns(entries, [column.Cost], [column.Bounds.Lower], [column.Bounds.Upper]);
                break;
            case 5:
                mirror.AddRow();
                var row = DenseModel.Matrix(mirror.Columns.Count, [mirror.Columns.Select(each => each.Entries[^1])]);
                session.AddRows(row, [mirror.Rows[^1].Lower], [mirror.Rows[^1].Upper]);
                break;
            case 6 when column is not null:
                mirror.Columns.RemoveAt(j);
                session.RemoveColumns([j]);
                break;
            case 7 when hasRows:
                mirror.Rows.RemoveAt(i);
                mirror.Columns.ForEach(each => each.Entries.RemoveAt(i));
                session.RemoveRows([i]);
                break;
            case 8:
                session.RestoreBasis(new Basis(
                    [.. mirror.Columns.Select(_ => (BasisStatus)random.Next(4))],
                    [.. mirror.Rows.Select(_ => (BasisStatus)random.Next(4))]));
                break;
        }
    }
}
